/*
 * The postings of one term (a word in a field) are blocks of up to BLOCK_SIZE documents, followed by a header.
 *
 *   block    three widths of 5 bits each in 2 bytes, then three runs of numbers packed at those widths:
 *            the gaps between documents, their frequencies less one, and for each document the gaps between positions
 *   header   varint documents, varint bytes of all blocks, and a skip entry for each block but the first:
 *            the last document before it (2 bytes) and its offset from the first block (4 bytes)
 *
 * Fixed widths decode without branches, and let a reader go straight to the one frequency or position that it needs.
 */
export const BLOCK_BITS = 6;
export const BLOCK_SIZE = 1 << BLOCK_BITS;
export const WIDTH_BITS = 5;
export const SKIP_BYTES = 6;
/** Numbers are read and written 32 bits at a time, from the byte in which they start. */
export const PADDING_BYTES = 4;
export const MAX_POSITION = (1 << 24) - 1;

/** Past every document of a segment, whose numbers fit 16 bits. */
export const END = 1 << 16;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
