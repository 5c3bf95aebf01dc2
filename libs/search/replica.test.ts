import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diverged, Replica } from './replica.js';

const START = { seq: 0, ts: 0 };
const never = new AbortController().signal;
const history = (length, step = 10) =>
  Array.from({ length }, (_, n) => ({ seq: n + 1, ts: (n + 1) * step, previousTs: n * step }));

function follow(changes, position = START) {
  const applied = [];
  const log = {
    head: async () => changes.at(-1) ?? START,
    after: async (seq, limit) => changes.filter((change) => change.seq > seq).slice(0, limit),
  };
  return { applied, replica: new Replica(null, position, log, async (change) => void applied.push(change)) };
}

test('whichever messages are lost, doubled or late, each change is applied once and in order', async () => {
  const changes = history(30);
  const deliveries = fc.array(fc.subarray(changes), { maxLength: 8 });
  const property = fc.asyncProperty(deliveries, async (messages) => {
    const { replica, applied } = follow(changes);
    for (const message of messages) await Promise.resolve(replica.offer(message.toReversed()));
    await Promise.all([replica.catchUp(never), replica.catchUp(never)]);
    expect(applied).toEqual(changes);
  });
  await fc.assert(property, { seed: 7 });
});

test('each change but the first is announced before its turn, so that its text can be read ahead', async () => {
  const [changes, announced, late] = [history(30), new Set(), []];
  const apply = async (change) => void (announced.has(change) || late.push(change.seq));
  const log = { head: async () => changes.at(-1), after: async () => changes };
  await new Replica(null, START, log, apply, (change) => announced.add(change)).catchUp(never);
  expect(late).toEqual([1]);
});

test('a message from another history is ignored', async () => {
  const changes = history(3);
  const { replica, applied } = follow(changes, changes[0]);
  replica.offer(history(3, 11));
  await replica.catchUp(never);
  expect(applied).toEqual(changes.slice(1));
});

test.each([
  ['is shorter', history(2)],
  ['has another change at its place', history(5, 11)],
  ['went on from another change', history(9, 11)],
  ['was pruned past it', history(9).slice(6)],
])('an index knows when the log %s', async (_, changes) => {
  await expect(follow(changes, { seq: 5, ts: 50 }).replica.catchUp(never)).rejects.toThrow(Diverged);
});
