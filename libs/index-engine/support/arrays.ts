import { inSteps, type Work } from './slices.js';

export type NumberArray = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float64Array;

/** The array itself if it has `length` elements, else a longer copy. */
export function withRoom<Kind extends NumberArray>(array: Kind, length: number): Kind {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => Kind)(
    Math.max(length, Math.ceil(array.length * 1.5)),
  );
  longer.set(array);
  return longer;
}

/** The first index in `from..to` whose value is at least `value`, or `to`. Quick when the answer is near `from`. */
export function gallop(sorted: Uint16Array, value: number, from: number, to: number): number {
  let step = 1;
  while (from + step < to && sorted[from + step] < value) step *= 2;
  let low = from + (step >> 1);
  let high = Math.min(to, from + step);
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** 1 or 0. */
export function bitAt(bits: Int32Array, index: number): number {
  return (bits[index >> 5] >> index) & 1;
}

export function getOrAdd<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
const SORT_STEP = 1 << 16;

/** The indexes that put the rows in order of `major`, then `minor`, then index: a radix sort. */
export function* sortedOrder(major: Int32Array, minor: Int32Array): Work<Int32Array> {
  let order = new Int32Array(major.length);
  let spare = new Int32Array(major.length);
  yield* inSteps(order.length, SORT_STEP, (from, to) => countUp(order, from, to));
  for (const keys of [minor, major]) {
    let usedBits = 0;
    yield* inSteps(keys.length, SORT_STEP, (from, to) => (usedBits |= bitsIn(keys, from, to)));
    for (let shift = 0; shift < 32 && usedBits >>> shift !== 0; shift += DIGIT_BITS) {
      const starts = new Int32Array(Math.min(DIGIT_MASK, usedBits >>> shift) + 2);
      yield* inSteps(keys.length, SORT_STEP, (from, to) => countDigits(keys, shift, starts, from, to));
      for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
      yield* inSteps(keys.length, SORT_STEP, (from, to) =>
        scatter(keys, shift, starts, order.subarray(from, to), spare),
      );
      [order, spare] = [spare, order];
    }
  }
  return order;
}

function countUp(order: Int32Array, from: number, to: number): void {
  for (let i = from; i < to; i++) order[i] = i;
}

function bitsIn(keys: Int32Array, from: number, to: number): number {
  let bits = 0;
  for (let i = from; i < to; i++) bits |= keys[i];
  return bits;
}

function countDigits(keys: Int32Array, shift: number, counts: Int32Array, from: number, to: number): void {
  for (let i = from; i < to; i++) counts[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
}

function scatter(keys: Int32Array, shift: number, starts: Int32Array, rows: Int32Array, target: Int32Array): void {
  for (let i = 0; i < rows.length; i++) target[starts[(keys[rows[i]] >>> shift) & DIGIT_MASK]++] = rows[i];
}
