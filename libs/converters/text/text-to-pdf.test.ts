import { expect, it } from 'vitest';
import { workbench } from '../testing/workbench.js';

const { workers, typeset, textOf } = await workbench({ maxPages: 2 });

it('sets a text below its notice', async () => {
  const text = 'Größe Ελληνικά Кириллица Việt INV-2024/0017';
  expect(await textOf(await typeset(text, 'Text only.'))).toBe(`Text only. ${text}`);
});

it('keeps the letters of one text out of the next', async () => {
  await typeset('é ä č');
  expect(await textOf(await typeset('e a c'))).toBe('e a c');
});

it('sets Hebrew and Arabic from right to left', async () => {
  expect(await textOf(await typeset('שלום\nمرحبا'))).toBe('שלום مرحبا');
});

it('drops control characters and a byte-order mark, and takes any line ending', async () => {
  expect(await textOf(await typeset('\ufeffo\0ne\r\ntwo\rthree\tfour\ffive'))).toBe('one two three four five');
});

it('says which characters have no font', async () => {
  expect(await textOf(await typeset('a\u{10fffd}b'))).toMatch(/have no font on the server.* a\ufffdb$/);
});

it('wraps long lines without losing a character', async () => {
  const text = `${'word '.repeat(40)}${'x'.repeat(200)}`;
  expect((await textOf(await typeset(text))).replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
});

it('gives an empty text one page', async () => {
  expect(await workers.pageCount(await typeset(''))).toBe(1);
});

it('says where it cuts a text, and only then', async () => {
  const [fits, tooLong] = [await typeset('line\n'.repeat(112)), await typeset('line\n'.repeat(113))];
  expect(await textOf(fits, 2)).toMatch(/line$/);
  expect(await textOf(tooLong, 2)).toMatch(/line The text is cut here, at the limit of 2 pages\.$/);
});
