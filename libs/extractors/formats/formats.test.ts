import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { extract, fixture, read, wordsOf } from '../testing/extract.js';
import { zipOf } from '../testing/make-files.js';

const GERMAN = 'Die Größe der Lieferung wird später geprüft, schöne Grüße.';
const RUSSIAN = 'Договор аренды склада подписан и отправлен по почте в пятницу.';
const JAPANESE = '倉庫の賃貸契約書は金曜日に郵便で送られました。';

describe('plain text', () => {
  const unicode = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
  it.each(unicode.flatMap((encoding) => [true, false].map((addBOM) => ({ encoding, addBOM }))))(
    'is read in $encoding, with mark: $addBOM',
    async ({ encoding, addBOM }) => {
      expect(await wordsOf(iconv.encode(RUSSIAN, encoding, { addBOM }), 'no-ending')).toBe(RUSSIAN);
    },
  );

  it.each([
    ['cp1252', GERMAN],
    ['cp850', GERMAN],
    ['macintosh', GERMAN],
    ['cp1250', 'Umowa najmu magazynu została podpisana i wysłana pocztą w piątek.'],
    ['cp1251', RUSSIAN],
    ['koi8-r', RUSSIAN],
    ['shift_jis', JAPANESE],
    ['euc-jp', JAPANESE],
    ['gb18030', '仓库的租赁合同已经在星期五通过邮件发出了。'],
  ])('is read in %s', async (encoding, text) => {
    expect(await wordsOf(iconv.encode(text, encoding), 'a.txt')).toBe(text);
  });

  it('is read with a stray letter in UTF-8, and without colour codes', async () => {
    const log = Buffer.concat([Buffer.from(`\x1b[32m${GERMAN}\x1b[0m `), Buffer.from('Zoë', 'latin1')]);
    expect(await wordsOf(log, 'a.log')).toBe(`${GERMAN} Zoë`);
  });

  it('has neither NUL nor lone surrogates', async () => {
    expect(await wordsOf(String.raw`["a\u0000b \ud800 K\u00f6ln"]`, 'a.json')).toBe('["a b \ufffd Köln"]');
  });

  it('is cut at the limit between characters, and says so', async () => {
    expect(await read('abc😀def', 'a.txt', { maxTextLength: 4 })).toMatchObject({
      text: 'abc',
      reason: 'The text was cut after 4 characters.',
    });
  });
});

describe('markup', () => {
  it('gives what a web page shows', async () => {
    const page = `<meta charset=iso-8859-2><script>no()</script><p>Ł<b>ód</b>ź &amp; co<td>one<td>two
      <input value=typed><input type=password value=no><img alt=picture>`;
    expect(await wordsOf(iconv.encode(page, 'iso-8859-2'), 'a.html')).toBe('Łódź & co one two typed picture');
  });

  it('gives the elements and attributes of XML, and expands no entity of its own', async () => {
    const xml = `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY own "expanded">]>
      <a xmlns="urn:no" ref="A-17"><b>one</b><b><![CDATA[two]]> &own;</b></a>`;
    expect(await wordsOf(xml, 'a.xml')).toBe('A-17 one two &own;');
  });

  it('gives the chapters of an EPUB in order, unless they are locked', async () => {
    const book = {
      'META-INF/container.xml': '<container><rootfile full-path="book/list.opf"/></container>',
      'book/list.opf': `<package><dc:title>Tides</dc:title><item id="a" href="the%20end.xhtml"/>
        <item id="b" href="start.xhtml"/><itemref idref="b"/><itemref idref="a"/></package>`,
      'book/the end.xhtml': '<html><title/><p>Ebb</p></html>',
      'book/start.xhtml': '<html><p>Flood</p></html>',
      mimetype: 'application/epub+zip',
    };
    expect(await wordsOf(await zipOf(book), 'a.epub')).toBe('Tides Flood Ebb');
    const locked = { ...book, 'META-INF/encryption.xml': '<CipherReference URI="book/start.xhtml"/>' };
    expect(await extract(await zipOf(locked), 'a.epub')).toMatchObject({ state: 'encrypted' });
  });
});

describe('ZIP', () => {
  it('gives names and text at any depth, and names what it cannot read', async () => {
    const inner = await zipOf({ 'Größe.txt': 'inner words' });
    const outer = await zipOf({ 'in.zip': inner, 'a.bin': Buffer.alloc(99), 'locked.doc': fixture('locked.doc') });
    const { text, reason } = await read(outer, 'a.zip');
    expect(text.split(/\n+/)).toEqual(['in.zip', 'Größe.txt', 'inner words', 'a.bin', 'locked.doc']);
    expect(reason).toBe('locked.doc was left out. The file is encrypted: it needs a password or a key.');
  });

  it('reports a password', async () => {
    const zip = await zipOf({ 'a.txt': 'words' }, { password: 'secret' });
    expect(await extract(zip, 'a.zip')).toMatchObject({ state: 'encrypted' });
  });

  it('reports an entry that is larger than it claims', async () => {
    const zip = await zipOf({ 'a.txt': 'a'.repeat(100_000) });
    zip.writeUInt32LE(10, zip.lastIndexOf('PK\x01\x02') + 24);
    expect((await extract(zip, 'a.zip')).reason).toBe('The file is damaged: its compressed data is corrupt.');
  });

  it.each([
    [{ maxArchiveDepth: 1 }, 'it holds files nested more than 1 deep'],
    [{ maxArchiveBytes: 5000 }, 'it unpacks to more than 5,000 bytes'],
    [{ maxArchiveEntries: 2 }, 'it holds more than 2 files'],
  ])('stops at %o', async (limits, detail) => {
    const zip = await zipOf({ 'b.zip': await zipOf({ 'c.zip': await zipOf({ 'd.txt': 'd'.repeat(100_000) }) }) });
    expect(await extract(zip, 'a.zip', limits)).toMatchObject({
      state: 'failed',
      reason: `The file is over a limit: ${detail}.`,
    });
  });
});

it('names a type that it cannot read', async () => {
  expect(await extract(Buffer.from('377abcaf271c000400000000', 'hex'), 'a.docx')).toMatchObject({
    state: 'unsupported',
    reason: 'Text cannot be read from files of type application/x-7z-compressed.',
  });
});

it('takes an empty file for one without text', async () => {
  expect(await wordsOf('', 'a.docx')).toBe('');
});
