import { describe, expect, it } from 'vitest';
import { extract, fixture, read, wordsOf } from './testing/extract.js';
import { compoundFileOf, zipOf } from './testing/make-files.js';

const LETTER = [
  'The warehouse lease ends in spring.',
  'Keys are kept at the front desk.',
  'Größe Łódź Договор 契約書',
  'Pallets Forty',
  'Harbour office header',
  'Registered footer line',
  'Footnote about rent',
  'Endnote on deposits',
  'Comment on locks',
  'Boxed reminder',
];
const STOCK = [
  'Inventory',
  'Größe Договор 4006381333931 17.03.2024',
  'Returns Second sheet cell',
  'Stock list header',
  'Counted footer line',
  'Comment on rope',
  'Boxed reminder',
];
const TALK = [
  'Opening slide',
  'Closing slide Größe Договор',
  'Speaker note on cranes',
  'Comment on timing',
  'Board footer line',
];

const cases = (stem: string, endings: string, phrases: string[]) =>
  endings.split(' ').map((ending) => ({ name: `${stem}.${ending}`, phrases }));

describe.each([
  ...cases('letter', 'docx doc odt fodt rtf', LETTER),
  ...cases('stock', 'xlsx xls ods fods', STOCK),
  ...cases('protected', 'xls', STOCK),
  ...cases('talk', 'pptx ppt odp fodp', TALK),
])('$name', ({ name, phrases }) => {
  it('gives all that a reader sees, and no deleted text, link target or prompt', async () => {
    const words = await wordsOf(fixture(name), name);
    expect(phrases.filter((phrase) => !words.includes(phrase))).toEqual([]);
    expect(words).not.toMatch(/withdrawn|hiddenlink|Click to/);
  });

  it('is recognised under a wrong name', async () => {
    expect(await extract(fixture(name), 'scan.pdf')).toEqual(await extract(fixture(name), name));
  });
});

it.each(['doc', 'odt', 'xls'])('reports a password on %s', async (ending) => {
  const name = `locked.${ending}`;
  expect(await extract(fixture(name), name)).toMatchObject({ state: 'encrypted' });
});

it.each(['letter.docx', 'letter.doc', 'letter.odt', 'stock.xls', 'talk.ppt'])('reports %s cut off', async (name) => {
  const result = await extract(fixture(name).subarray(0, 2000), name);
  expect(result.state).toBe('failed');
  expect(result.reason).toMatch(/^The file is damaged: /);
});

describe('DOCX', () => {
  const link = (kind: string, target: string) =>
    `<Relationships><Relationship Id="1" Type="http://purl.oclc.org/ooxml/${kind}" Target="${target}"/></Relationships>`;
  const docx = (paragraph: string, parts = {}) =>
    zipOf({
      '_rels/.rels': link('officeDocument', '/word/document.xml'),
      'word/document.xml': `<w:document><w:body><w:p>${paragraph}</w:p></w:body></w:document>`,
      ...parts,
    });

  it('reports a password', async () => {
    const locked = compoundFileOf({ EncryptionInfo: Buffer.alloc(64), EncryptedPackage: Buffer.alloc(64) });
    expect(await extract(locked, 'a.docx')).toMatchObject({ state: 'encrypted' });
  });

  it('gives filled fields', async () => {
    const typed = '<w:sdt><w:sdtContent><w:r><w:t xml:space="preserve">Dock 7 </w:t></w:r></w:sdtContent></w:sdt>';
    const chosen = '<w:ddList><w:result w:val="1"/><w:listEntry w:val="rail"/><w:listEntry w:val="ship"/></w:ddList>';
    expect(await wordsOf(await docx(typed + chosen), 'form.docx')).toBe('Dock 7 ship');
  });

  it('gives the text of an embedded workbook', async () => {
    const parts = { 'word/_rels/document.xml.rels': link('package', 'a.xlsx'), 'word/a.xlsx': fixture('stock.xlsx') };
    expect(await wordsOf(await docx('', parts), 'a.docx')).toContain('Second sheet cell');
  });
});

describe('RTF', () => {
  it.each([
    [String.raw`{\rtf1\ansicpg1251 \'cf\'ee\'f0\'f2}`, 'Порт'],
    [String.raw`{\rtf1{\fonttbl{\f1\fcharset128 Gothic;}}\f1\'8d\'60}`, '港'],
    [String.raw`{\rtf1\uc2 Gr\u246 oe\u223\'73\'73e \uc0\u-10179\u-8704}`, 'Größe 😀'],
    [String.raw`{\rtf1 one{\*\unknown no}{\pict\bin2 }{} two}`, 'one two'],
  ])('%s', async (source, text) => {
    expect(await wordsOf(source, 'a.rtf')).toBe(text);
  });

  it.each(['utf8', 'utf16le'] as const)('is read when an editor has saved it in %s', async (encoding) => {
    expect(await wordsOf(Buffer.from('\ufeff{\\rtf1\\ansi Größe 契約 😀}', encoding), 'a.rtf')).toBe('Größe 契約 😀');
  });

  it('keeps what there is of a cut-off file, and says so', async () => {
    expect(await read(String.raw`{\rtf1 Half a sen`, 'a.rtf')).toMatchObject({
      text: 'Half a sen',
      reason: 'The file seems to be cut off.',
    });
  });
});
