import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { declaringUtf8, textOfXml } from './xml-text.js';

const xml = (declared: string, label: string): string =>
  `<?xml version="1.0" encoding="${declared}"?><a b="${label}"/>`;

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s overrules the declaration', (encoding) => {
  const text = xml('ISO-8859-1', 'Größe 契約 😀');
  for (const addBOM of [false, true]) expect(textOfXml(iconv.encode(text, encoding, { addBOM }))).toBe(text);
});

test.each([
  ['ISO-8859-1', 'Größe'],
  ['windows-1251', 'Договор'],
  ['Shift_JIS', '契約'],
])('a declaration of %s is followed, and replaced for saving', (encoding, label) => {
  const text = textOfXml(iconv.encode(xml(encoding, label), encoding));
  expect(text).toBe(xml(encoding, label));
  expect(declaringUtf8(text)).toBe(xml('UTF-8', label));
});
