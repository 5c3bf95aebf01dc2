import { SaxesParser } from 'saxes';
import { definitionError } from './definition-error.js';
import { decodeXml } from './xml-encoding.js';

export interface XmlElement {
  name: string;
  line?: number;
  attributes: Record<string, string>;
  children: XmlElement[];
}

const MAX_DEPTH = 32;
const MAX_ENTITY_CHARACTERS = 1_000_000;
const DECLARATION = /^\s*<\?xml\s[^>]*\?>/;
const ENTITY = /<!ENTITY\s+([^\s<%]+)\s+(?:"([^"<]*)"|'([^'<]*)'|SYSTEM|PUBLIC)/g;

/** Reads elements and attributes, which is all that forms have. The parser has no way to open a file or an address. */
export function readXml(xml: Buffer | string): XmlElement {
  const text = typeof xml === 'string' ? xml.replace(/^\uFEFF/, '') : decodeXml(xml);
  if (text.trim() === '') throw definitionError(1, 'the file is empty');

  const parser = new SaxesParser();
  const document: XmlElement = { name: '', line: 1, attributes: {}, children: [] };
  const open = [document];
  let lastClosed = document;

  parser.on('doctype', (doctype) => declareEntities(parser, doctype));
  parser.on('opentagstart', ({ name }) => {
    // The parser has read the character after the name, which may be a line break.
    const line = parser.column === 0 ? parser.line - 1 : parser.line;
    if (open.length > MAX_DEPTH) throw definitionError(line, `elements are nested more than ${MAX_DEPTH} deep`);
    const element: XmlElement = { name, line, attributes: {}, children: [] };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('opentag', ({ attributes }) => (open[open.length - 1].attributes = attributes));
  parser.on('closetag', () => (lastClosed = open.pop() ?? document));
  parser.on('error', ({ message }) => {
    const cause = message.includes('unexpected close tag')
      ? `<${lastClosed.name}> of line ${lastClosed.line} is not closed`
      : message.replace(/^\d+:\d+: |\.$/g, '');
    throw definitionError(parser.line, `the XML is not well-formed: ${cause}`);
  });

  refuseBareAmpersand(text);
  // XML pasted into a script often has blank lines before its declaration, which the parser would refuse.
  parser.write(text.replace(DECLARATION, (declaration) => declaration.replace(/[^\r\n]/g, ' '))).close();
  return document.children[0];
}

/** The commonest slip. The parser would read on to the next semicolon and blame that line, or the last one. */
function refuseBareAmpersand(text: string): void {
  const skippedOrBare =
    /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!DOCTYPE[^>[]*|&(?![^\s"'<>&;]+;)/gs;
  for (const { 0: found, index } of text.matchAll(skippedOrBare)) {
    if (found === '&') throw definitionError(text.slice(0, index).split(/\r\n?|\n/).length, 'write "&" as "&amp;"');
  }
}

/** An entity may stand for plain text. One that points outside or to other entities is refused where it is used. */
function declareEntities(parser: SaxesParser, doctype: string): void {
  let expanded = 0;
  for (const [, name, doubleQuoted, singleQuoted] of doctype.replace(/<!--.*?(-->|$)/gs, '').matchAll(ENTITY)) {
    if (name in parser.ENTITIES) continue;
    const value = (doubleQuoted ?? singleQuoted) as string | undefined;
    const refuse = (why: string): Error => definitionError(parser.line, `the entity &${name}; ${why}`);
    Object.defineProperty(parser.ENTITIES, name, {
      get() {
        if (value === undefined) throw refuse('is outside the file, and is never read');
        if (value.includes('&')) throw refuse('holds other references, which are never expanded');
        expanded += value.length;
        if (expanded > MAX_ENTITY_CHARACTERS) throw refuse('expands to too much text');
        return value;
      },
    });
  }
}
