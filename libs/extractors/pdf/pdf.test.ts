import { describe, expect, it, vi } from 'vitest';
import { extract, fixture, read, wordsOf } from '../testing/extract.js';
import { pdfOf, rawPdfOf } from '../testing/make-files.js';
import { ReadAhead } from './read-ahead.js';

const pages = (count: number) =>
  pdfOf(
    (pdf) => {
      for (let page = 1; page <= count; page++) pdf.addPage().text(`Sheet ${page}`);
    },
    { autoFirstPage: false },
  );

describe('text', () => {
  it('comes with its margins, and in reading order where directions mix', async () => {
    const words = await wordsOf(fixture('letter.pdf'), 'letter.pdf');
    expect(words).toContain('Harbour office header');
    expect(words).toContain('Größe Łódź Договор 契約書');
    expect(words).toContain('חשבונית מספר INV-2024/0017 של North Quay Storage על סך 1,250.50 שקלים');
    expect(words).toContain('Paid to בנק הנמל on 3 May');
  });

  it('has letters for ligatures, and keeps a hyphen at the end of a line', async () => {
    const pdf = await pdfOf((page) => page.text('The oﬃce ﬁles its corre-').text('spondence daily.'));
    expect((await read(pdf, 'a.pdf')).text).toBe('The office files its corre-\nspondence daily.');
  });

  describe('in a Japanese font that is not embedded', () => {
    const font = (direction: string) => `<</Type/Font/Subtype/Type0/BaseFont/Mincho/Encoding/UniJIS-UCS2-${direction}
      /DescendantFonts[<</Type/Font/Subtype/CIDFontType0/BaseFont/Mincho/FontDescriptor<</FontName/Mincho/Flags 6>>
      /CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 2>>>>]>>`;
    const show = (text: string, x: number, y: number) =>
      `BT /F 12 Tf ${x} ${y} Td <${Buffer.from(text, 'utf16le').swap16().toString('hex')}> Tj ET\n`;

    it('is read in columns from right to left', async () => {
      const pdf = rawPdfOf(font('V'), show('倉庫賃貸契約書', 500, 700) + show('東京都港区', 480, 700));
      expect(await wordsOf(pdf, 'a.pdf')).toMatch(/^倉庫賃貸契約書 ?東京都港区$/);
    });

    it('is read when each character is placed by itself', async () => {
      const pdf = rawPdfOf(font('H'), [...'契約書'].map((each, index) => show(each, 100 + 12 * index, 700)).join(''));
      expect(await wordsOf(pdf, 'a.pdf')).toBe('契約書');
    });

    it('keeps a word whole that a full line breaks', async () => {
      const pdf = rawPdfOf(font('H'), show(`${'倉庫'.repeat(10)}契`, 100, 700) + show('約書', 100, 680));
      expect(await wordsOf(pdf, 'a.pdf')).toContain('契約書');
    });
  });
});

it('gives comments, filled fields and attachments', async () => {
  const pdf = await pdfOf((page) => {
    page.text('Order form').note(50, 200, 20, 20, 'Ask about the deposit').initForm();
    page.formText('berth', 50, 300, 200, 20, { value: 'Liegeplatz Süd' });
    page.formCombo('carrier', 50, 350, 200, 20, { select: ['rail', 'ship'], value: 'ship' });
    page.file(Buffer.from('<invoice><buyer>Quay Storage</buyer></invoice>'), { name: 'invoice.xml' });
  });
  expect(await wordsOf(pdf, 'a.pdf')).toBe('Order form Ask about the deposit Liegeplatz Süd ship Quay Storage');
});

it('reads a file that only forbids copying, and reports one that needs a password', async () => {
  const locked = (options: object) => pdfOf((page) => page.text('Terms'), { pdfVersion: '1.7', ...options });
  expect(await wordsOf(await locked({ ownerPassword: 'owner' }), 'a.pdf')).toBe('Terms');
  expect(await extract(await locked({ userPassword: 'user' }), 'a.pdf')).toMatchObject({ state: 'encrypted' });
});

it('reports a file that is cut off', async () => {
  expect(await extract(fixture('letter.pdf').subarray(0, 500), 'a.pdf')).toEqual({
    state: 'failed',
    mimeType: 'application/pdf',
    reason: 'The file is damaged: it is cut off or is not a PDF.',
  });
});

it('stops at the limit on pages, and says so', async () => {
  expect(await read(await pages(3), 'a.pdf', { maxPages: 2 })).toMatchObject({
    text: 'Sheet 1\n\nSheet 2',
    reason: 'Only the first 2 of 3 pages were read.',
    needsOcr: false,
  });
});

describe('a long document', () => {
  it('can be cut at the limit on text, without harm to the next one', async () => {
    expect((await read(await pages(200), 'a.pdf', { maxTextLength: 7 })).text).toBe('Sheet 1');
    expect(await wordsOf(await pages(40), 'b.pdf')).toMatch(/Sheet 39 Sheet 40$/);
  });

  it('has each page once and in order', async () => {
    const expected = Array.from({ length: 2000 }, (_, index) => `Sheet ${index + 1}`).join(' ');
    expect(await wordsOf(await pages(2000), 'a.pdf')).toBe(expected);
  });

  it('is read from its end by a second thread', async () => {
    const ahead = new ReadAhead(await pages(3), 3);
    try {
      await vi.waitFor(() => expect(ahead.blocksOf(1)).toEqual(['Sheet 2']), { timeout: 30_000 });
      expect([ahead.blocksOf(0), ahead.blocksOf(2)]).toEqual([undefined, ['Sheet 3']]);
    } finally {
      await ahead.stop();
    }
  });
});
