import { expect, test } from 'vitest';
import { markedSnippet } from './client/search.js';
import { printable, printableJson } from './terminal.js';

const HOSTILE = 'a\x1b[2J\x07\r\n\x7f\x9b\u202e\u2028z';

test('control characters are shown, not obeyed', () => {
  expect(printable(HOSTILE)).toBe('a\\u001b[2J\\u0007\\u000d\\u000a\\u007f\\u009b\\u202e\\u2028z');
});

test('text in any script is left alone', () => {
  const text = 'Müller می\u200cخواهم 契約 👩\u200d💻';
  expect(printable(text)).toBe(text);
});

test('JSON keeps its meaning', () => {
  const json = printableJson({ name: HOSTILE });
  expect(json).toMatch(/^[ -~\n]+$/);
  expect(JSON.parse(json)).toEqual({ name: HOSTILE });
});

test('a snippet is one line, with its highlights where they were', () => {
  const hit = {
    snippet: '\n\x07one\n\ttwo three',
    highlights: [
      [7, 10],
      [2, 5],
      [8, 12],
    ],
  };
  expect(markedSnippet(hit, (words) => `<${words}>`)).toBe('\\u0007<one> <two>< t>hree');
});
