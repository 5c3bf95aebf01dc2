import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { batchReads, inGroups } from './batches.js';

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

test('what arrives while a group runs makes up the next ones, which run one by one and outlive its failure', async () => {
  const events = [];
  let later;
  const double = inGroups(2, async (numbers) => {
    events.push(`begin ${numbers}`);
    later ??= Promise.all([2, 3, 4].map(double));
    await setImmediate();
    events.push(`end ${numbers}`);
    if (numbers.includes(1)) throw new Error('first');
    return numbers.map((number) => 2 * number);
  });
  await expect(double(1)).rejects.toThrow('first');
  expect(await later).toEqual([4, 6, 8]);
  expect(events).toEqual(['begin 1', 'end 1', 'begin 2,3', 'end 2,3', 'begin 4', 'end 4']);
});
