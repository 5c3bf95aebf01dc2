/** The length of a field is kept in one byte, on a logarithmic scale. 0 stands for a field without words. */
const STEPS_PER_DOUBLING = 4;

export const LENGTH_OF_CODE = Int32Array.from({ length: 100 }, (_, code) =>
  code === 0 ? 0 : Math.round(2 ** ((code - 1) / STEPS_PER_DOUBLING)),
);

export function encodeLength(words: number): number {
  return Math.min(LENGTH_OF_CODE.length - 1, 1 + Math.round(STEPS_PER_DOUBLING * Math.log2(words)));
}
