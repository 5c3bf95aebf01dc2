import { withRoom } from '../support/arrays.js';
import { BLOCK_SIZE, PADDING_BYTES, SKIP_BYTES, viewOf, WIDTH_BITS } from './postings-format.js';
import type { PostingsReader } from './postings-reader.js';

const MAX_VARINT_BYTES = 5;

const widthOf = (bits: number): number => 32 - Math.clz32(bits);

/** Packs `count` values from the bit `bit` after the byte `base`, and returns the bit that follows them. */
function pack(view: DataView, base: number, bit: number, values: Int32Array, count: number, width: number): number {
  if (width === 0) return bit;
  let at = base + (bit >>> 3);
  let filled = bit & 7;
  let pending = view.getUint8(at) & ((1 << filled) - 1);
  for (let i = 0; i < count; i++) {
    pending |= values[i] << filled;
    view.setInt32(at, pending, true);
    filled += width;
    at += filled >>> 3;
    pending >>= filled & ~7;
    filled &= 7;
  }
  return bit + count * width;
}

export class PostingsWriter {
  bytes: Uint8Array;
  used = 0;
  private view: DataView;
  private readonly skips: number[] = [];
  private termStart = 0;
  private count = 0;
  private lastDoc = 0;

  /** The open block, and all the bits that are set in each of its runs. */
  private readonly docGaps = new Int32Array(BLOCK_SIZE);
  private readonly extraOccurrences = new Int32Array(BLOCK_SIZE);
  private positionGaps = new Int32Array(1024);
  private blockLength = 0;
  private positionCount = 0;
  private docBits = 0;
  private frequencyBits = 0;
  private positionBits = 0;

  constructor(expectedBytes: number) {
    this.bytes = new Uint8Array(expectedBytes);
    this.view = viewOf(this.bytes);
  }

  /** Adds a document whose positions are `positions[rows[from]]` up to `positions[rows[to - 1]]`. */
  add(doc: number, positions: Int32Array, rows: Int32Array, from: number, to: number): void {
    this.addDoc(doc, to - from);
    const { positionGaps } = this;
    let { positionCount, positionBits } = this;
    for (let i = from, previous = 0; i < to; i++) {
      const position = positions[rows[i]];
      positionBits |= positionGaps[positionCount++] = position - previous;
      previous = position;
    }
    this.positionCount = positionCount;
    this.positionBits = positionBits;
  }

  /** Adds the documents of the reader's current block under their new numbers; those without one are left out. */
  copyBlock(reader: PostingsReader, newNumbers: Int32Array): void {
    // Positions are copied for a whole run of documents at a time.
    let first = 0;
    let waiting = 0;
    for (let i = 0; i < reader.blockLength; i++) {
      const doc = newNumbers[reader.docs[i]];
      const frequency = reader.frequencyAt(i);
      if (doc < 0 || this.blockLength === BLOCK_SIZE) {
        this.copyPositions(reader, first, waiting);
        first += waiting;
        waiting = 0;
      }
      if (doc < 0) first += frequency;
      else {
        this.addDoc(doc, frequency);
        waiting += frequency;
      }
    }
    this.copyPositions(reader, first, waiting);
  }

  /** Returns the offset of the term's header, or -1 if no document was added. */
  endTerm(): number {
    if (this.count === 0) return -1;
    const { skips } = this;
    this.endBlock(2 * MAX_VARINT_BYTES + (skips.length >> 1) * SKIP_BYTES);
    const header = this.used;
    this.writeVarint(this.count);
    this.writeVarint(header - this.termStart);
    if (skips.length > 0) {
      for (let i = 0; i < skips.length; i += 2, this.used += SKIP_BYTES) {
        this.view.setUint16(this.used, skips[i], true);
        this.view.setInt32(this.used + 2, skips[i + 1], true);
      }
      skips.length = 0;
    }
    this.termStart = this.used;
    this.count = this.lastDoc = 0;
    return header;
  }

  private copyPositions(reader: PostingsReader, first: number, count: number): void {
    this.reservePositions(count);
    this.positionBits |= reader.copyPositionGaps(first, count, this.positionGaps, this.positionCount);
    this.positionCount += count;
  }

  private reservePositions(count: number): void {
    const needed = this.positionCount + count;
    if (needed > this.positionGaps.length) this.positionGaps = withRoom(this.positionGaps, needed);
  }

  private addDoc(doc: number, frequency: number): void {
    if (this.blockLength === BLOCK_SIZE) {
      this.endBlock(0);
      this.skips.push(this.lastDoc, this.used - this.termStart);
    }
    this.docBits |= this.docGaps[this.blockLength] = doc - this.lastDoc;
    this.frequencyBits |= this.extraOccurrences[this.blockLength++] = frequency - 1;
    this.lastDoc = doc;
    this.count++;
    this.reservePositions(frequency);
  }

  private endBlock(roomAfter: number): void {
    const { blockLength, positionCount } = this;
    const docWidth = widthOf(this.docBits);
    const frequencyWidth = widthOf(this.frequencyBits);
    const positionWidth = widthOf(this.positionBits);
    const base = this.used + 2;
    const end = base + ((blockLength * (docWidth + frequencyWidth) + positionCount * positionWidth + 7) >>> 3);
    if (end + roomAfter + PADDING_BYTES > this.bytes.length) {
      this.bytes = withRoom(this.bytes, end + roomAfter + PADDING_BYTES);
      this.view = viewOf(this.bytes);
    }
    const { view } = this;
    view.setUint16(this.used, docWidth | (frequencyWidth << WIDTH_BITS) | (positionWidth << (2 * WIDTH_BITS)), true);
    let bit = pack(view, base, 0, this.docGaps, blockLength, docWidth);
    bit = pack(view, base, bit, this.extraOccurrences, blockLength, frequencyWidth);
    pack(view, base, bit, this.positionGaps, positionCount, positionWidth);
    this.used = end;
    this.blockLength = this.positionCount = this.docBits = this.frequencyBits = this.positionBits = 0;
  }

  private writeVarint(value: number): void {
    for (; value > 127; value >>>= 7) this.bytes[this.used++] = value | 128;
    this.bytes[this.used++] = value;
  }
}
