/*
 * The postings of one term (a word in a field) are blocks of up to BLOCK_SIZE documents, followed by a header.
 *
 *   block    for each document: varint (gap << 1 | frequency is 1), and varint frequency unless it is 1;
 *            then for each document its positions, as varint gaps
 *   header   varint documents, varint bytes of all blocks, and a skip entry for each block but the first:
 *            the last document before it (2 bytes) and its offset from the first block (4 bytes)
 */
import { withRoom } from '../support/arrays.js';

const BLOCK_BITS = 6;
const BLOCK_SIZE = 1 << BLOCK_BITS;
const SKIP_BYTES = 6;
const MAX_VARINT_BYTES = 5;
const NO_BYTES = new Uint8Array(0);

/** Past every document of a segment, whose numbers fit 16 bits. */
export const END = 1 << 16;

function writeVarint(bytes: Uint8Array, at: number, value: number): number {
  for (; value > 127; value >>>= 7) bytes[at++] = value | 128;
  bytes[at] = value;
  return at + 1;
}

export class PostingsWriter {
  bytes: Uint8Array;
  used = 0;
  private positions = new Uint8Array(1024);
  private positionsUsed = 0;
  private readonly skips: number[] = [];
  private termStart = 0;
  private count = 0;
  private lastDoc = 0;

  constructor(expectedBytes: number) {
    this.bytes = new Uint8Array(expectedBytes);
  }

  /** Adds a document whose positions are `positions[rows[from]]` up to `positions[rows[to - 1]]`. */
  add(doc: number, positions: Int32Array, rows: Int32Array, from: number, to: number): void {
    this.addDoc(doc, to - from);
    let at = this.positionsUsed;
    let previous = 0;
    for (let i = from; i < to; i++) {
      const position = positions[rows[i]];
      at = writeVarint(this.positions, at, position - previous);
      previous = position;
    }
    this.positionsUsed = at;
  }

  /** Adds the documents of the reader's current block under their new numbers; those without one are left out. */
  copyBlock(reader: PostingsReader, newNumbers: Int32Array): void {
    const source = reader.bytes;
    let from = reader.positionsAt;
    for (let i = 0; i < reader.blockLength; i++) {
      const doc = newNumbers[reader.docs[i]];
      let left = reader.frequencies[i];
      if (doc < 0) {
        while (left > 0) left -= 1 - (source[from++] >>> 7);
        continue;
      }
      this.addDoc(doc, left);
      const target = this.positions;
      let at = this.positionsUsed;
      while (left > 0) left -= 1 - ((target[at++] = source[from++]) >>> 7);
      this.positionsUsed = at;
    }
  }

  /** Returns the offset of the term's header, or -1 if no document was added. */
  endTerm(): number {
    if (this.count === 0) return -1;
    const { skips } = this;
    this.endBlock(2 * MAX_VARINT_BYTES + (skips.length >> 1) * SKIP_BYTES);
    const { bytes } = this;
    const header = this.used;
    let at = writeVarint(bytes, writeVarint(bytes, header, this.count), header - this.termStart);
    if (skips.length > 0) {
      for (let i = 0; i < skips.length; i += 2) {
        for (let shift = 0; shift < 16; shift += 8) bytes[at++] = skips[i] >>> shift;
        for (let shift = 0; shift < 32; shift += 8) bytes[at++] = skips[i + 1] >>> shift;
      }
      skips.length = 0;
    }
    this.termStart = this.used = at;
    this.count = this.lastDoc = 0;
    return header;
  }

  private addDoc(doc: number, frequency: number): void {
    if ((this.count & (BLOCK_SIZE - 1)) === 0) {
      this.endBlock(2 * MAX_VARINT_BYTES * BLOCK_SIZE);
      if (this.count > 0) this.skips.push(this.lastDoc, this.used - this.termStart);
    }
    const gap = (doc - this.lastDoc) << 1;
    if (frequency === 1) this.used = writeVarint(this.bytes, this.used, gap | 1);
    else this.used = writeVarint(this.bytes, writeVarint(this.bytes, this.used, gap), frequency);
    this.lastDoc = doc;
    this.count++;
    const needed = this.positionsUsed + frequency * MAX_VARINT_BYTES;
    if (needed > this.positions.length) this.positions = withRoom(this.positions, needed);
  }

  private endBlock(roomAfter: number): void {
    const { positions, positionsUsed, used } = this;
    const needed = used + positionsUsed + roomAfter;
    if (needed > this.bytes.length) this.bytes = withRoom(this.bytes, needed);
    const { bytes } = this;
    for (let i = 0; i < positionsUsed; i++) bytes[used + i] = positions[i];
    this.used += positionsUsed;
    this.positionsUsed = 0;
  }
}

/** Reads one term, either block by block (`nextBlock`) or document by document (`advance`). */
export class PostingsReader {
  bytes: Uint8Array = NO_BYTES;
  /** Documents with this term, including deleted ones. */
  count = 0;
  readonly docs = new Int32Array(BLOCK_SIZE);
  readonly frequencies = new Int32Array(BLOCK_SIZE);
  blockLength = 0;
  /** Where `advance` stands in the block. */
  index = 0;
  /** The offset of the positions of the block's document number `positionsIndex`. */
  positionsAt = 0;
  private positionsIndex = 0;
  private block = -1;
  private lastBlock = 0;
  private firstBlockAt = 0;
  private skipsAt = 0;
  private at = 0;

  open(bytes: Uint8Array, header: number): this {
    this.bytes = bytes;
    this.at = header;
    this.count = this.readVarint();
    this.firstBlockAt = header - this.readVarint();
    this.skipsAt = this.at - SKIP_BYTES;
    this.lastBlock = (this.count - 1) >>> BLOCK_BITS;
    this.block = -1;
    this.blockLength = this.index = 0;
    return this;
  }

  /** Lets go of the segment's memory. */
  close(): this {
    this.bytes = NO_BYTES;
    return this;
  }

  nextBlock(): boolean {
    if (this.block === this.lastBlock) return false;
    this.decode(this.block + 1);
    return true;
  }

  /** Moves forward to the first document at or after `target` and returns it, or `END`. */
  advance(target: number): number {
    const { docs } = this;
    if (this.blockLength === 0 || docs[this.blockLength - 1] < target) {
      if (this.block === this.lastBlock) return END;
      this.decode(this.blockFor(target));
      if (docs[this.blockLength - 1] < target) return END;
    }
    let { index } = this;
    while (docs[index] < target) index++;
    this.index = index;
    return docs[index];
  }

  get frequency(): number {
    return this.frequencies[this.index];
  }

  /** Writes the current document's positions to `target`. Once for each document. */
  readPositions(target: Int32Array): void {
    const { bytes, frequencies, index } = this;
    let at = this.positionsAt;
    let skipped = 0;
    for (let i = this.positionsIndex; i < index; i++) skipped += frequencies[i];
    while (skipped > 0) skipped -= 1 - (bytes[at++] >>> 7);
    for (let i = 0, position = 0, count = frequencies[index]; i < count; i++) {
      let byte = bytes[at++];
      position += byte & 127;
      for (let shift = 7; byte > 127; shift += 7) position += ((byte = bytes[at++]) & 127) << shift;
      target[i] = position;
    }
    this.positionsAt = at;
    this.positionsIndex = index + 1;
  }

  private docBefore(block: number): number {
    const at = this.skipsAt + block * SKIP_BYTES;
    return this.bytes[at] | (this.bytes[at + 1] << 8);
  }

  private blockFor(target: number): number {
    let low = this.block + 1;
    let high = this.lastBlock;
    if (low === high || this.docBefore(low + 1) >= target) return low;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.docBefore(middle) < target) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private decode(block: number): void {
    const { bytes, docs, frequencies } = this;
    let at = this.firstBlockAt;
    let doc = 0;
    if (block > 0) {
      const skip = this.skipsAt + block * SKIP_BYTES;
      doc = this.docBefore(block);
      at += bytes[skip + 2] | (bytes[skip + 3] << 8) | (bytes[skip + 4] << 16) | (bytes[skip + 5] << 24);
    }
    const length = Math.min(BLOCK_SIZE, this.count - (block << BLOCK_BITS));
    for (let i = 0; i < length; i++) {
      let code = bytes[at++];
      if (code > 127) {
        code = (code & 127) | (bytes[at++] << 7);
        if (code > 16383) code = (code & 16383) | (bytes[at++] << 14);
      }
      docs[i] = doc += code >>> 1;
      // Without a branch, which would be mispredicted all the time. A header always follows, so the read is in range.
      const explicit = ~code & 1;
      let frequency = (bytes[at] & -explicit) | (code & 1);
      if (frequency > 127) {
        this.at = at;
        frequency = this.readVarint();
        at = this.at;
      } else at += explicit;
      frequencies[i] = frequency;
    }
    this.block = block;
    this.blockLength = length;
    this.positionsAt = at;
    this.index = this.positionsIndex = 0;
  }

  private readVarint(): number {
    const { bytes } = this;
    let { at } = this;
    let byte = bytes[at++];
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) value |= ((byte = bytes[at++]) & 127) << shift;
    this.at = at;
    return value;
  }
}
