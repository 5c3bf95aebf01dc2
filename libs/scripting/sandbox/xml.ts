import { SaxesParser } from 'saxes';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  /** The element's own text, without that of its children. */
  text: string;
  children: XmlElement[];
}

const MAX_DEPTH = 200;
const NAME = /^[\p{L}_][\p{L}\p{N}_.:-]*$/u;
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

function decoded(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const marked = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' }[start.slice(0, 2)];
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-16)([\w-]+)/i.exec(start)?.[1];
  return new TextDecoder(marked ?? declared ?? 'utf-8', { fatal: true }).decode(bytes);
}

/** Entities of a DTD are never expanded, and nothing is fetched. */
export function parseXml(source: unknown): XmlElement {
  const text = source instanceof Uint8Array ? decoded(source) : source;
  if (typeof text !== 'string') throw new Error('Give a string or a Uint8Array.');
  const open: XmlElement[] = [{ name: '', attributes: {}, text: '', children: [] }];
  const parser = new SaxesParser();
  const addText = (more: string): void => void (open.at(-1)!.text += more);
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) parser.fail(`it is nested deeper than ${MAX_DEPTH}.`);
    const element = { name, attributes: { ...attributes }, text: '', children: [] };
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => {
    const element = open.pop()!;
    if (element.children.length > 0) element.text = element.text.trim();
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    throw new Error(`Line ${parser.line} of the XML is wrong: ${message.replace(/^\d+:\d+: /, '')}`);
  });
  parser.write(text.trimEnd()).close();
  return open[0].children[0];
}

function elementIn(given: unknown): Partial<XmlElement> & { name: string } {
  const { name, children } = (given ?? {}) as Partial<XmlElement>;
  if (typeof name === 'string' && Array.isArray(children ?? [])) return given as XmlElement;
  throw new Error('An element is { name, attributes, text, children }, with a list as its children.');
}

function checkedName(name: string): string {
  if (!NAME.test(name)) throw new Error(`"${name}" cannot be a name in XML.`);
  return name;
}

function escaped(value: unknown, special: RegExp): string {
  if (typeof value === 'object') throw new Error('A text or an attribute is a string, a number or a boolean.');
  const text = `${value as string}`;
  if (NOT_IN_XML.test(text)) throw new Error('A text holds a control character, which XML does not allow.');
  const named: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };
  return text.replace(special, (character) => `&${named[character] ?? `#${character.charCodeAt(0)}`};`);
}

export function buildXml(given: unknown): string {
  const { name, attributes, text, children } = elementIn(given);
  const pairs = Object.entries(attributes ?? {})
    .filter(([, value]) => value !== null)
    .map(([key, value]) => ` ${checkedName(key)}="${escaped(value, /[&<>"\t\n\r]/g)}"`);
  const content = escaped(text ?? '', /[&<>\r]/g) + (children ?? []).map(buildXml).join('');
  return `<${checkedName(name)}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

/** `path` names children, such as `lines/line`. A step without a prefix matches any prefix, and `*` any name. */
export function findAll(element: unknown, path: unknown): XmlElement[] {
  if (typeof path !== 'string') throw new Error('Give a path such as "lines/line".');
  const below = (step: string) => (parent: unknown) =>
    (elementIn(parent).children ?? []).filter(({ name }) => ['*', name, name.split(':')[1]].includes(step));
  return path.split('/').reduce((found, step) => found.flatMap(below(step)), [element as XmlElement]);
}
