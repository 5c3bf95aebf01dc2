import { expect, test } from 'vitest';
import { align } from './alignment.js';
import { textOf, wordsIn } from './zone-text.js';

type Placed = [text: string, x: number, y: number];

function pageOf(placed: Placed[], { scale = 1, right = 0, down = 0, width = 2000 * scale } = {}) {
  const words = placed.map(([text, x, y]) => ({
    ...{ text, confidence: 95, line: '', left: x * scale + right, top: y * scale + down },
    ...{ width: text.length * 20 * scale, height: 30 * scale },
  }));
  return { width, height: width * 1.4, words };
}

const HEAD: Placed[] = [
  ['North', 100, 100],
  ['Quay', 220, 100],
  ['Ltd', 320, 100],
];
const form = (total: string, y = 1400): Placed[] => [
  ...HEAD,
  ['Invoice', 1400, 100],
  ['Quantity', 100, 700],
  ['Net', 1200, y - 60],
  ['80.00', 1500, y - 60],
  ['Total', 1200, y],
  [total, 1600 - total.length * 20, y],
  ['Bank', 100, 2600],
];
const SAMPLE = pageOf(form('95.20'));
const TOTAL = { page: 1, left: 0.74, top: 0.496, width: 0.07, height: 0.02 };
const read = (scan, zone = TOTAL) => textOf(wordsIn(align(SAMPLE, scan)(zone), scan.words));

test.each([
  ['another resolution', pageOf(form('12.00'), { scale: 1.5 })],
  ['a shift', pageOf(form('12.00'), { right: -90, down: 70 })],
  ['a reduced copy in a corner of the glass', pageOf(form('12.00'), { scale: 0.7, width: 2000, down: 300 })],
  ['a longer table above it', pageOf(form('12.00', 1900), { right: 40 })],
  ['no word in common', pageOf([['12.00', 1500, 1400]])],
])('a zone is found despite %s', (_, scan) => expect(read(scan)).toBe('12.00'));

test('a value that is longer than its zone is read whole', () => {
  expect(read(pageOf(form('1,234,567.00')))).toBe('1,234,567.00');
});

test('a letterhead is not found where a page merely mentions the name', () => {
  const letterhead = { page: 1, left: 0.04, top: 0.03, width: 0.2, height: 0.02 };
  expect(read(SAMPLE, letterhead)).toBe('North Quay Ltd');
  expect(read(pageOf(HEAD, { down: 600 }), letterhead)).toBe('');
});
