import { expect, test } from 'vitest';
import { judgeDigests } from './digests.js';

const node = (name: string, asOf: number, digest: string) => ({ name, comparison: { asOf, digest } });
const fresh = { name: 'new', comparison: null };

test.each([
  ['equal digests agree', [node('a', 9, 'x'), node('b', 9, 'x')], { state: 'agree', asOf: 9 }],
  ['one node agrees with nobody', [node('a', 9, 'x')], { state: 'alone', asOf: 9 }],
  ['an earlier comparison does not count', [node('a', 5, 'x'), node('b', 5, 'x')], { names: ['a', 'b'] }],
  ['digests of different changes are not compared', [node('a', 9, 'x'), node('b', 7, 'y')], { names: ['b'] }],
  ['a node without a digest is waited for', [node('a', 9, 'x'), fresh], { state: 'waiting', names: ['new'] }],
  ['no node is no agreement', [], { state: 'waiting' }],
  [
    'a difference shows before all have answered',
    [node('a', 9, 'x'), node('b', 9, 'y'), node('c', 9, 'x'), fresh],
    { state: 'differ', camps: [['a', 'c'], ['b']] },
  ],
])('%s', (_, nodes, verdict) => {
  expect(judgeDigests(nodes, 5)).toMatchObject(verdict);
});
