import { Parser } from 'htmlparser2';
import { decodeText } from '../encoding/decode-text.js';

export type Attributes = Partial<Record<string, string>>;

/** Elements are named without their prefix, which each program is free to choose. */
export interface XmlVisitor {
  /** Returns `'skip'` to pass over the element's content and its end. */
  open?: (name: string, attributes: Attributes) => 'skip' | void;
  text?: (text: string, parent: string) => void;
  close?: (name: string) => void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function decodeXml(bytes: Buffer): string {
  return decodeText(bytes, /^<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1]);
}

/** Forgives XML that is not well formed. It knows no DTDs, so it neither fetches nor expands anything. */
export function walkXml(bytes: Buffer, visitor: XmlVisitor): void {
  const path: string[] = [];
  let skipped = 0;
  // The parser reports text in pieces, cut at each entity.
  let text = '';
  const flush = (): void => {
    if (text !== '' && path.length > 0) visitor.text?.(text, path[path.length - 1]);
    text = '';
  };
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        flush();
        const name = localName(tag);
        if (skipped > 0 || visitor.open?.(name, attributes) === 'skip') skipped++;
        else path.push(name);
      },
      ontext(piece) {
        if (skipped === 0) text += piece;
      },
      onclosetag() {
        flush();
        if (skipped > 0) skipped--;
        else {
          const name = path.pop() ?? '';
          visitor.close?.(name);
        }
      },
    },
    { xmlMode: true },
  );
  parser.end(decodeXml(bytes));
}

/** The attributes of every element with this name. */
export function findAll(bytes: Buffer, element: string): Attributes[] {
  const found: Attributes[] = [];
  walkXml(bytes, { open: (name, attributes) => void (name === element && found.push(attributes)) });
  return found;
}

/** The value of an attribute that has a prefix, whichever that is. */
export function prefixed(attributes: Attributes, name: string): string | undefined {
  const key = Object.keys(attributes).find((each) => each.endsWith(`:${name}`));
  return key && attributes[key];
}
