import { extname } from 'node:path';
import { fileTypeFromBuffer } from 'file-type';
import { lookup } from 'mime-types';
import { compoundFileType, isCompoundFile } from './compound-file-type.js';
import { isPlainText, MIME } from './mime-types.js';
import { textOfHead, textType } from './text-type.js';
import { isZip, zipType } from './zip-type.js';

const HEADER_LENGTH = 32;

/**
 * The MIME type of a file, from its bytes and helped by its name. `head` is the start of the file; 64 KB nearly
 * always decide, and with the whole file the containers (ZIP, Office) are told apart for certain.
 */
export async function detectType(head: Buffer, name: string, size: number): Promise<string> {
  const named = lookup(extname(name)) || undefined;
  if (head.length === 0) return named ?? MIME.text;
  if (isCompoundFile(head)) return compoundFileType(head, named);
  if (isZip(head)) return zipType(head, size, named);

  const start = head.toString('latin1', 0, 1024);
  if (/^(\xef\xbb\xbf)?\s*%PDF-/.test(start)) return MIME.pdf;
  if (/^(\xef\xbb\xbf)?\s*\{\\rtf/.test(start)) return MIME.rtf;
  if (start.startsWith('\x78\x9f\x3e\x22')) return MIME.tnef;
  // Readers accept a PDF with something in front of it, but a text may also just mention the signature.
  const mentionsPdf = start.includes('%PDF-');
  if (mentionsPdf && named === MIME.pdf) return MIME.pdf;

  // Text comes before the other signatures, some of which are two letters that a sentence may begin with.
  const namedAsText = named !== undefined && (named.startsWith('text/') || isPlainText(named));
  const text = textOfHead(head, namedAsText);
  // A white page in a raw picture has few control characters too, but its header has some.
  if (text !== undefined && !text.slice(0, HEADER_LENGTH).includes('\0')) return textType(text, name, named);

  const signed = await fileTypeFromBuffer(head).catch(() => undefined);
  if (signed) return signed.mime;
  if (text !== undefined) return textType(text, name, named);
  if (mentionsPdf) return MIME.pdf;
  return named === undefined || namedAsText ? MIME.binary : named;
}
