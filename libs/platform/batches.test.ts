import { expect, test } from 'vitest';
import { batchReads } from './timing.js';

test('questions of one turn share a read, and a later one never gets the answer of a read that has begun', async () => {
  const reads = [];
  let late;
  const double = batchReads(async (numbers) => {
    reads.push([...numbers]);
    late ??= double(5);
    return numbers.map((number) => 2 * number);
  });
  expect(await Promise.all([double(1), double(2), double(1)])).toEqual([2, 4, 2]);
  expect(await late).toBe(10);
  expect(reads).toEqual([[1, 2, 1], [5]]);
});
