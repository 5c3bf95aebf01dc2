import { definitionError } from './definition-error.js';
import { quote } from './refusal.js';
import type { XmlElement } from './xml.js';

/** Typed access to one element. Every failure names the element and its line. */
export class ElementReader {
  /** The attributes asked for so far, by their lower-case names. */
  private readonly known = new Map<string, string>();

  constructor(private readonly element: XmlElement) {}

  get name(): string {
    return this.element.name;
  }

  fail(cause: string): never {
    const { name, line, attributes } = this.element;
    throw definitionError(line, `<${name}${attributes.name ? ` name=${quote(attributes.name)}` : ''}> ${cause}`);
  }

  /** Exactly as written. */
  raw(attribute: string): string | undefined {
    this.known.set(attribute.toLowerCase(), attribute);
    return this.element.attributes[attribute];
  }

  /** Trimmed; an empty attribute counts as absent. */
  optional(attribute: string): string | undefined {
    return this.raw(attribute)?.trim().normalize() || undefined;
  }

  /** Must be there, but may be empty. */
  present(attribute: string): string {
    return this.raw(attribute)?.trim().normalize() ?? this.fail(`needs the attribute "${attribute}"`);
  }

  required(attribute: string): string {
    return this.present(attribute) || this.fail(`has an empty "${attribute}"`);
  }

  /** Those of the attributes that are there. */
  optionals<Name extends string>(...attributes: Name[]): Partial<Record<Name, string>> {
    const found: Partial<Record<Name, string>> = {};
    for (const attribute of attributes) {
      const value = this.optional(attribute);
      if (value !== undefined) found[attribute] = value;
    }
    return found;
  }

  /** The first choice is the default. */
  choice<const Choice extends string>(attribute: string, choices: readonly Choice[]): Choice {
    const value = this.optional(attribute) ?? choices[0];
    return (
      choices.find((choice) => choice.toLowerCase() === value.toLowerCase()) ??
      this.fail(`has ${attribute}=${quote(value)}; use one of ${choices.join(', ')}`)
    );
  }

  flag(attribute: string, byDefault: boolean): boolean {
    return this.choice(attribute, [String(byDefault), String(!byDefault)]) === 'true';
  }

  integer(attribute: string): number {
    const value = this.required(attribute);
    if (!/^[+-]?\d{1,15}$/.test(value)) this.fail(`has ${attribute}=${quote(value)}, which is not a whole number`);
    return Number(value);
  }

  children(allowed: readonly string[]): ElementReader[] {
    const children = this.element.children.map((child) => new ElementReader(child));
    const instead = allowed.length > 0 ? `; use ${allowed.join(', ')}` : '';
    children.find(({ name }) => !allowed.includes(name))?.fail(`is not allowed in <${this.name}>${instead}`);
    return children;
  }

  /** Call it last: it gives the attributes that nothing asked for, and refuses known ones in the wrong case. */
  rest(): { otherAttributes?: Record<string, string> } {
    const others = Object.entries(this.element.attributes).filter(([attribute]) => {
      const known = this.known.get(attribute.toLowerCase());
      if (known && known !== attribute) this.fail(`has the attribute "${attribute}"; write "${known}"`);
      return !known;
    });
    return others.length > 0 ? { otherAttributes: Object.fromEntries(others) } : {};
  }
}
