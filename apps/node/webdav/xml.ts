import { SaxesParser } from 'saxes';
import { decodeXml } from '#libs/forms';
import { errorMessage, Problem } from '#libs/platform';

export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';
export const XML_TYPE = 'application/xml; charset=utf-8';

const MAX_DEPTH = 50;
const MAX_ELEMENTS = 5_000;
const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
const ESCAPES: Partial<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

interface XmlName {
  uri: string;
  local: string;
}

export interface XmlElement extends XmlName {
  attributes: (XmlName & { value: string })[];
  children: (XmlElement | string)[];
  /** The `xml:lang` in force. */
  language?: string;
}

/** A name may hold the two characters that XML cannot. */
export const escapeXml = (text: string): string =>
  text
    .replace(/[&<>"\t\r\n]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`)
    .replace(/[\uFFFE\uFFFF]|[^\P{Cc}\x7F-\x9F]/gu, '\uFFFD');

export const keyOf = ({ uri, local }: XmlName): string => `{${uri}}${local}`;

export function nameOf(key: string): XmlName {
  const end = key.lastIndexOf('}');
  return { uri: key.slice(1, end), local: key.slice(end + 1) };
}

export const elementsIn = (parent?: XmlElement): XmlElement[] =>
  parent?.children.filter((child) => typeof child !== 'string') ?? [];

export const isDav = (element: XmlName, local: string): boolean => element.uri === 'DAV:' && element.local === local;

export const davChild = (parent: XmlElement | undefined, local: string): XmlElement | undefined =>
  elementsIn(parent).find((child) => isDav(child, local));

/** Windows reads DAV's own elements only with a prefix. Every answer declares `D` at its top. */
export function tag({ uri, local }: XmlName, content = '', attributes = ''): string {
  const name = uri === 'DAV:' ? `D:${local}` : uri === XML_NAMESPACE ? `xml:${local}` : local;
  const start = name === local ? `${name} xmlns="${escapeXml(uri)}"${attributes}` : name + attributes;
  return content === '' ? `<${start}/>` : `<${start}>${content}</${name}>`;
}

export const dav = (local: string, ...content: string[]): string => tag({ uri: 'DAV:', local }, content.join(''));

function attributeOf({ uri, local, value }: XmlElement['attributes'][number], n: number): string {
  const name =
    uri === '' ? local : uri === XML_NAMESPACE ? `xml:${local}` : `xmlns:a${n}="${escapeXml(uri)}" a${n}:${local}`;
  return ` ${name}="${escapeXml(value)}"`;
}

export const contentOf = ({ children }: XmlElement): string =>
  children.map((child) => (typeof child === 'string' ? escapeXml(child) : serialize(child))).join('');

/** XML that means the same wherever in an answer it is put. */
export function serialize(element: XmlElement, language?: string): string {
  const inherits = language !== undefined && !element.attributes.some((each) => isLanguage(each));
  const attributes = [
    ...element.attributes,
    ...(inherits ? [{ uri: XML_NAMESPACE, local: 'lang', value: language }] : []),
  ];
  return tag(element, contentOf(element), attributes.map(attributeOf).join(''));
}

const isLanguage = ({ uri, local }: XmlName): boolean => uri === XML_NAMESPACE && local === 'lang';

function parse(text: string): XmlElement {
  const parser = new SaxesParser({ xmlns: true, defaultXMLVersion: '1.0', forceXMLVersion: true });
  const open: XmlElement[] = [{ uri: '', local: '', attributes: [], children: [] }];
  let count = 0;
  const addText = (content: string): void => void open.at(-1)!.children.push(content);
  parser.on('doctype', () => parser.fail('a DOCTYPE is not accepted.'));
  parser.on('opentag', ({ uri, local, attributes: given }) => {
    if (open.length > MAX_DEPTH) parser.fail(`elements are nested more than ${MAX_DEPTH} deep.`);
    if (++count > MAX_ELEMENTS) parser.fail(`there are more than ${MAX_ELEMENTS} elements.`);
    const attributes = Object.values(given).filter((attribute) => attribute.uri !== XMLNS_NAMESPACE);
    const parent = open.at(-1)!;
    const language = attributes.find(isLanguage)?.value ?? parent.language;
    const element = { uri, local, attributes, language, children: [] };
    parent.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(text).close();
  return elementsIn(open[0])[0];
}

/** A request's body, which must be the DAV element of that name. Undefined if there is none. */
export function readXml(body: Buffer, expected: string): XmlElement | undefined {
  try {
    const text = decodeXml(body).trim();
    if (text === '') return undefined;
    const root = parse(text);
    if (!isDav(root, expected)) throw new Error(`it starts with ${keyOf(root)}.`);
    return root;
  } catch (cause) {
    throw new Problem('bad-request', `The body is not the XML of a DAV:${expected}: ${errorMessage(cause)}`, { cause });
  }
}
