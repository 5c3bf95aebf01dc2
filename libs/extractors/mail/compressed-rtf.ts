import { decompressRTF } from '@kenjiuno/decompressrtf';
import { rtfToText } from '../rtf/extract-rtf.js';

/** The body of an Outlook mail that has neither a plain nor an HTML one. */
export function compressedRtfToText(compressed: Uint8Array): string {
  return rtfToText(Buffer.from(decompressRTF([...compressed])));
}
