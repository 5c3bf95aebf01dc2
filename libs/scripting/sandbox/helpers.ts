import { isUtf8 } from 'node:buffer';
import { buildXml, findAll, parseXml } from './xml.js';

function bytesOf(content: unknown): Buffer {
  if (typeof content === 'string' || content instanceof Uint8Array) return Buffer.from(content);
  throw new Error('Give a string or a Uint8Array.');
}

function fromUtf8(content: unknown): string {
  const bytes = bytesOf(content);
  if (!isUtf8(bytes)) throw new Error('That is not UTF-8. For a document in another encoding, use repository.text.');
  return new TextDecoder().decode(bytes);
}

function fromBase64(text: unknown): Uint8Array {
  if (typeof text !== 'string' || !/^[\w+/\s-]*(=\s*){0,2}$/.test(text)) throw new Error('That is not Base64.');
  return Buffer.from(text, 'base64');
}

/** What a script calls without `await`. They only compute, and do so in the script's thread and on its time. */
export const HELPERS = new Map<string, (...given: unknown[]) => unknown>([
  ['xml.parse', parseXml],
  ['xml.build', buildXml],
  ['xml.findAll', findAll],
  ['xml.find', (element, path) => findAll(element, path)[0] ?? null],
  ['utf8.encode', bytesOf],
  ['utf8.decode', fromUtf8],
  ['base64.encode', (content) => bytesOf(content).toString('base64')],
  ['base64.decode', fromBase64],
]);
