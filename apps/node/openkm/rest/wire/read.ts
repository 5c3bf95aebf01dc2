import { isUtf8 } from 'node:buffer';
import { SaxesParser } from 'saxes';
import { decodeText } from '#libs/extractors';
import { errorMessage } from '#libs/platform';
import { WireRefusal } from './refusal.js';

/** What a request holds, before it is checked. Every scalar is text, and a repeated field is a list. */
export type Fields = Record<string, unknown>;

const MAX_DEPTH = 16;
const JSON_SCALAR = /"[^"\\]*(?:\\.[^"\\]*)*"|true|false|-?\d[\d.eE+-]*/g;

export const newFields = (): Fields => Object.create(null) as Fields;

export function addField(fields: Fields, name: string, value: unknown): void {
  const held = fields[name];
  if (Array.isArray(held)) held.push(value);
  else fields[name] = held === undefined ? value : [held, value];
}

/** What is neither UTF-8 nor labelled is Latin-1, the default of Java's HTTP clients. */
export function textOf(bytes: Buffer, charset?: string): string {
  if (isUtf8(bytes) && !bytes.includes(0)) return new TextDecoder().decode(bytes);
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100))?.[1];
  return decodeText(bytes, charset ?? declared ?? 'windows-1252');
}

export function percentDecoded(encoded: string, charset?: string): string {
  const bytes = encoded.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const buffer = Buffer.from(bytes, 'latin1');
  return isUtf8(buffer) ? buffer.toString() : textOf(buffer, charset);
}

/** A query or a form, with one character for each byte. */
export function readUrlEncoded(encoded: string, charset?: string): Fields {
  const fields = newFields();
  for (const pair of encoded.replaceAll('+', ' ').split('&').filter(Boolean)) {
    const [name, ...value] = pair.split('=');
    addField(fields, percentDecoded(name, charset), percentDecoded(value.join('='), charset));
  }
  return fields;
}

/** The parser knows no entity but XML's own, and has no way to open a file or an address. */
function readXml(xml: string): unknown {
  const parser = new SaxesParser();
  const open = [{ fields: newFields(), text: '' }];
  const addText = (text: string): void => void (open[open.length - 1].text += text);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', () => {
    if (open.push({ fields: newFields(), text: '' }) > MAX_DEPTH) throw new Error('it nests too deeply');
  });
  parser.on('closetag', ({ name }) => {
    const { fields, text } = open.pop()!;
    addField(open[open.length - 1].fields, name.replace(/^.*:/, ''), Object.keys(fields).length > 0 ? fields : text);
  });
  parser.write(xml).close();
  return Object.values(open[0].fields)[0];
}

function readJson(json: string, root: string): unknown {
  JSON.parse(json);
  // Read as text, `1.10` and numbers of twenty digits keep every digit.
  const value: unknown = JSON.parse(json.replace(JSON_SCALAR, (found) => (found[0] === '"' ? found : `"${found}"`)));
  const isWrapped = typeof value === 'object' && value !== null && Object.keys(value).join() === root;
  return isWrapped ? (value as Fields)[root] : value;
}

/** XML or JSON, whatever it is labelled as. A bare JSON array counts as the list named `item`. */
export function readBean(typed: string, root: string, item?: string): Fields {
  const text = typed.trim();
  try {
    const value = text && (text.startsWith('<') ? readXml(text) : readJson(text, root));
    if (Array.isArray(value) && item) return { [item]: value };
    if (typeof value === 'object' && !Array.isArray(value)) return { ...value };
    if (typeof value === 'string' && value.trim() === '') return {};
    throw new Error('it has no fields');
  } catch (error) {
    throw new WireRefusal(400, `The ${root} cannot be read as XML or JSON: ${errorMessage(error)}`);
  }
}
