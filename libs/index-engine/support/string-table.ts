import { randomInt } from 'node:crypto';
import { withRoom } from './arrays.js';

export const ABSENT = -1;

/** The table is split by hash, so that growing it rehashes only a small part at a time. */
const SHARD_BITS = 6;
/** Differs between processes, so that no document can be written to collide. */
const HASH_SEED = randomInt(2 ** 31);

const CHARS_PER_CALL = 4096;

let scratch = new Uint16Array(256);

function toScratch(text: string): Uint16Array {
  if (text.length > scratch.length) scratch = withRoom(scratch, text.length);
  for (let i = 0; i < text.length; i++) scratch[i] = text.charCodeAt(i);
  return scratch;
}

function hashOf(chars: Uint16Array, from: number, to: number): number {
  let hash = HASH_SEED;
  for (let i = from; i < to; i++) hash = Math.imul(hash ^ chars[i], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

export function textOf(chars: Uint16Array, from: number, to: number): string {
  let text = '';
  for (let at = from; at < to; at += CHARS_PER_CALL) {
    // A plain array becomes arguments several times faster than a typed one.
    const codes = new Array<number>(Math.min(CHARS_PER_CALL, to - at));
    for (let i = 0; i < codes.length; i++) codes[i] = chars[at + i];
    text += String.fromCharCode.apply(null, codes);
  }
  return text;
}

/** Numbers strings from 0 up. They live in typed arrays, where the garbage collector need not visit them. */
export class StringTable {
  size = 0;
  /** String `id` is `chars` from `starts[id]` to `starts[id + 1]`. */
  chars = new Uint16Array(256);
  starts = new Int32Array(64);
  /** Open addressing; a slot is a hash followed by the id plus one. */
  private readonly shards = Array.from({ length: 1 << SHARD_BITS }, () => new Int32Array(8));
  private readonly shardSizes = new Int32Array(1 << SHARD_BITS);

  find(text: string): number {
    return this.locate(toScratch(text), 0, text.length, false);
  }

  add(text: string): number {
    return this.locate(toScratch(text), 0, text.length, true);
  }

  addChars(chars: Uint16Array, from: number, to: number): number {
    return this.locate(chars, from, to, true);
  }

  text(id: number): string {
    return textOf(this.chars, this.starts[id], this.starts[id + 1]);
  }

  /** Orders by UTF-16 code units, like `<` on strings. */
  compare(a: number, b: number): number {
    const { chars, starts } = this;
    const endA = starts[a + 1];
    const endB = starts[b + 1];
    let i = starts[a];
    let j = starts[b];
    for (; i < endA && j < endB; i++, j++) if (chars[i] !== chars[j]) return chars[i] - chars[j];
    return endA - i - (endB - j);
  }

  compareToText(id: number, text: string): number {
    const start = this.starts[id];
    const length = this.starts[id + 1] - start;
    for (let i = 0; i < length && i < text.length; i++) {
      const difference = this.chars[start + i] - text.charCodeAt(i);
      if (difference !== 0) return difference;
    }
    return length - text.length;
  }

  startsWith(id: number, prefix: string): boolean {
    const start = this.starts[id];
    if (this.starts[id + 1] - start < prefix.length) return false;
    for (let i = 0; i < prefix.length; i++) if (this.chars[start + i] !== prefix.charCodeAt(i)) return false;
    return true;
  }

  private locate(source: Uint16Array, from: number, to: number, adding: boolean): number {
    const hash = hashOf(source, from, to);
    const shard = hash >>> (32 - SHARD_BITS);
    const slots = this.shards[shard];
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.equals(slots[slot + 1] - 1, source, from, to)) return slots[slot + 1] - 1;
    }
    if (!adding) return ABSENT;
    const id = this.append(source, from, to);
    slots[slot] = hash;
    slots[slot + 1] = id + 1;
    if (++this.shardSizes[shard] * 3 > slots.length) this.shards[shard] = doubled(slots);
    return id;
  }

  private equals(id: number, source: Uint16Array, from: number, to: number): boolean {
    const { chars } = this;
    let at = this.starts[id];
    if (this.starts[id + 1] - at !== to - from) return false;
    for (let i = from; i < to; i++) if (chars[at++] !== source[i]) return false;
    return true;
  }

  private append(source: Uint16Array, from: number, to: number): number {
    let at = this.starts[this.size];
    if (at + to - from > this.chars.length) this.chars = withRoom(this.chars, at + to - from);
    if (this.size + 2 > this.starts.length) this.starts = withRoom(this.starts, this.size + 2);
    for (let i = from; i < to; i++) this.chars[at++] = source[i];
    this.starts[this.size + 1] = at;
    return this.size++;
  }
}

function doubled(slots: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(slots.length * 2);
  const mask = larger.length - 2;
  for (let old = 0; old < slots.length; old += 2) {
    if (slots[old + 1] === 0) continue;
    let slot = (slots[old] << 1) & mask;
    while (larger[slot + 1] !== 0) slot = (slot + 2) & mask;
    larger[slot] = slots[old];
    larger[slot + 1] = slots[old + 1];
  }
  return larger;
}
