import * as format from './postings-format.js';

const { BLOCK_BITS, BLOCK_SIZE, END, SKIP_BYTES, WIDTH_BITS } = format;
const NOTHING = format.viewOf(new Uint8Array(0));
const WIDTH_MASK = (1 << WIDTH_BITS) - 1;

/** Reads one term, either block by block (`nextBlock`, `enterBlockFor`) or document by document (`advance`). */
export class PostingsReader {
  /** Documents with this term, including deleted ones. */
  count = 0;
  readonly docs = new Int32Array(BLOCK_SIZE);
  blockLength = 0;
  /** Where `advance` stands in the block. */
  private index = 0;
  view = NOTHING;
  private block = -1;
  private lastBlock = 0;
  private firstBlockAt = 0;
  private skipsAt = 0;

  /** The block's first byte of packed numbers, and its runs as bits from there. */
  base = 0;
  docWidth = 0;
  frequenciesBit = 0;
  frequencyWidth = 0;
  private positionsBit = 0;
  private positionWidth = 0;
  /** How many positions the block has before its document number `positionsIndex`. */
  private positionsBefore = 0;
  private positionsIndex = 0;

  open(view: DataView, header: number): this {
    this.view = view;
    this.skipsAt = header;
    this.count = this.readVarint();
    this.firstBlockAt = header - this.readVarint();
    // The first block has no entry.
    this.skipsAt -= SKIP_BYTES;
    this.lastBlock = (this.count - 1) >>> BLOCK_BITS;
    this.block = -1;
    this.blockLength = this.index = 0;
    return this;
  }

  /** Lets go of the segment's memory. */
  close(): this {
    this.view = NOTHING;
    return this;
  }

  nextBlock(): boolean {
    if (this.block === this.lastBlock) return false;
    this.decode(this.block + 1);
    return true;
  }

  /** The last document of the current block, or `END` if no block follows. */
  get blockEnd(): number {
    return this.block === this.lastBlock ? END : this.docBefore(this.block + 1);
  }

  /** Moves on to the block that may hold `target` without decoding it. Returns the document that its gaps start from. */
  enterBlockFor(target: number): number {
    return this.enter(this.blockFor(target));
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
    return this.frequencyAt(this.index);
  }

  frequencyAt(index: number): number {
    const bit = (this.frequenciesBit + Math.imul(index, this.frequencyWidth)) | 0;
    return (
      ((this.view.getInt32((this.base + (bit >> 3)) | 0, true) >> (bit & 7)) & ((1 << this.frequencyWidth) - 1)) + 1
    );
  }

  /** Writes the current document's positions to `target`. */
  readPositions(target: Int32Array): void {
    const { view, base, index, positionWidth } = this;
    let before = this.positionsBefore;
    for (let i = this.positionsIndex; i < index; i++) before += this.frequencyAt(i);
    this.positionsBefore = before;
    this.positionsIndex = index;
    const mask = (1 << positionWidth) - 1;
    let bit = (this.positionsBit + Math.imul(before, positionWidth)) | 0;
    for (let i = 0, position = 0, count = this.frequencyAt(index); i < count; i++, bit = (bit + positionWidth) | 0) {
      target[i] = position = (position + ((view.getInt32((base + (bit >> 3)) | 0, true) >> (bit & 7)) & mask)) | 0;
    }
  }

  /** Copies some of the block's position gaps as they are, and returns all the bits that are set in them. */
  copyPositionGaps(first: number, count: number, target: Int32Array, offset: number): number {
    const { view, base, positionWidth } = this;
    const mask = (1 << positionWidth) - 1;
    let bits = 0;
    let bit = (this.positionsBit + Math.imul(first, positionWidth)) | 0;
    for (let i = offset, end = offset + count; i < end; i++, bit = (bit + positionWidth) | 0) {
      bits |= target[i] = (view.getInt32((base + (bit >> 3)) | 0, true) >> (bit & 7)) & mask;
    }
    return bits;
  }

  private docBefore(block: number): number {
    return this.view.getUint16(this.skipsAt + block * SKIP_BYTES, true);
  }

  /** The block after the current one that may hold `target`. */
  private blockFor(target: number): number {
    let low = this.block + 1;
    let high = this.lastBlock;
    if (low === high || this.docBefore(low + 1) >= target) return low;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.docBefore(middle) < target) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Returns the document from which the block's first gap counts. */
  private enter(block: number): number {
    const { view } = this;
    const at = this.firstBlockAt + (block === 0 ? 0 : view.getInt32(this.skipsAt + block * SKIP_BYTES + 2, true));
    const widths = view.getUint16(at, true);
    const length = Math.min(BLOCK_SIZE, this.count - (block << BLOCK_BITS));
    this.block = block;
    this.blockLength = length;
    this.base = at + 2;
    this.docWidth = widths & WIDTH_MASK;
    this.frequencyWidth = (widths >> WIDTH_BITS) & WIDTH_MASK;
    this.positionWidth = widths >> (2 * WIDTH_BITS);
    this.frequenciesBit = length * this.docWidth;
    this.positionsBit = this.frequenciesBit + length * this.frequencyWidth;
    this.index = this.positionsIndex = this.positionsBefore = 0;
    return block === 0 ? 0 : this.docBefore(block);
  }

  private decode(block: number): void {
    let doc = this.enter(block);
    const { view, base, docWidth, docs, blockLength } = this;
    const mask = (1 << docWidth) - 1;
    for (let i = 0, bit = 0; i < blockLength; i++, bit = (bit + docWidth) | 0) {
      docs[i] = doc = (doc + ((view.getInt32((base + (bit >> 3)) | 0, true) >> (bit & 7)) & mask)) | 0;
    }
  }

  private readVarint(): number {
    let byte = this.view.getUint8(this.skipsAt++);
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) value |= ((byte = this.view.getUint8(this.skipsAt++)) & 127) << shift;
    return value;
  }
}
