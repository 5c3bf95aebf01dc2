import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { pdfOf, pdfWithoutFont } from '../testing/fixtures.js';
import { colourAt, isBlank, sizeOf } from '../testing/images.js';
import { workbench } from '../testing/workbench.js';

const { workers, store, convert, png, textOf, typeset } = await workbench({ maxPages: 2 });
const twoPages = await store(
  await pdfOf((pdf) => {
    pdf.rect(0, 50, 100, 50).fill('red').text('First page');
    pdf.addPage().rect(0, 50, 100, 50).fill('blue').text('Second <b> & last');
  }),
);

describe('page images', () => {
  it('show the page that was asked for, at 150 dpi or at a given width', async () => {
    expect(await workers.pageCount(twoPages)).toBe(2);
    const [first, second] = [await png(twoPages), await png(twoPages, 2, 1000)];
    expect([await sizeOf(first), await colourAt(first, 0.25, 0.75)]).toEqual([[417, 208], 'red']);
    expect([await sizeOf(second), await colourAt(second, 0.25, 0.75)]).toEqual([[1000, 500], 'blue']);
  });

  it('fit 256 pixels as a thumbnail', async () => {
    const thumbnail = await convert(twoPages, { format: 'thumbnail' });
    expect([await sizeOf(thumbnail), await colourAt(thumbnail, 0.25, 0.75)]).toEqual([[256, 128], 'red']);
  });

  it('hold the picture and the escaped words as SVG', async () => {
    expect(await colourAt(await convert(twoPages, { format: 'svg', page: 2 }), 0.25, 0.75)).toBe('blue');
    expect(await textOf(twoPages, 2)).toBe('Second &#60;b&#62; &#38; last');
  });

  it('stay within the limit on sides for a very long page', async () => {
    const strip = await store(await pdfOf(() => {}, { size: [144, 14_400] }));
    expect(await sizeOf(await png(strip, 1, 5000))).toEqual([100, 10_000]);
  });

  it('show filled form fields', async () => {
    const form = await store(await pdfOf((pdf) => pdf.initForm().formText('town', 10, 10, 150, 30, { value: 'Graz' })));
    expect([await isBlank(await png(form)), await textOf(form)]).toEqual([false, 'Graz']);
  });

  it.each(['ccaron', 'afii10024', 'lambda'])('show the letter %s of a font that is not embedded', async (glyph) => {
    const font = `<< /Subtype /TrueType /BaseFont /Arial /Encoding << /Differences [1 /${glyph}] >> >>`;
    expect(await isBlank(await png(await store(pdfWithoutFont(font, '01'))))).toBe(false);
  });

  it.each([0, 3, 1.5])('do not exist for page %s', async (page) => {
    await expect(png(twoPages, page)).rejects.toMatchObject({ kind: 'no-such-page' });
  });
});

describe('PDF/A', () => {
  it('declares itself, and keeps the look and the words of every page', async () => {
    const bytes = await convert(twoPages, { format: 'pdfa' });
    expect(String(bytes)).toMatch(/<pdfaid:part>1<[^]*<pdfaid:conformance>B</);
    expect(String(bytes)).toContain('/OutputIntents');
    const archive = await store(bytes);
    expect(await colourAt(await png(archive, 2), 0.25, 0.75)).toBe('blue');
    expect([await textOf(archive), await textOf(archive, 2)]).toEqual(['First page', await textOf(twoPages, 2)]);
  });

  it('keeps the order of letters where two directions meet', async () => {
    const archive = await store(await convert(await typeset('שלוםPLC'), { format: 'pdfa' }));
    expect((await textOf(archive)).split(' ').sort()).toEqual(['PLC', 'שלום']);
  });

  it('is refused over the limit on pages', async () => {
    const long = await store(await pdfOf((pdf) => pdf.addPage().addPage()));
    await expect(convert(long, { format: 'pdfa' })).rejects.toThrow('3 pages; the limit is 2');
  });

  it('is refused if it would lose text for lack of a font', async () => {
    vi.stubEnv('PATH', '');
    onTestFinished(() => void vi.unstubAllEnvs());
    const withoutFontconfig = await workbench();
    const font = `<< /Subtype /Type0 /Encoding /UniJIS-UCS2-H /DescendantFonts [<< /Subtype /CIDFontType2
      /BaseFont /MS-Gothic /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >> >>] >>`;
    const japanese = await store(pdfWithoutFont(font, '65e5672c'));
    await expect(withoutFontconfig.convert(japanese, { format: 'pdfa' })).rejects.toThrow('fonts-noto-cjk');
  });
});

describe('a PDF that cannot be shown', () => {
  it('is one that needs a password to open, not one that only forbids copying', async () => {
    const locked = await store(await pdfOf((pdf) => pdf.text('Hidden'), { userPassword: 'secret' }));
    await expect(png(locked)).rejects.toMatchObject({ kind: 'encrypted' });
    expect(await textOf(await store(await pdfOf((pdf) => pdf.text('Open'), { ownerPassword: 'secret' })))).toBe('Open');
  });

  it.each([
    ['%PDF-1.4 and no more', 'damaged'],
    ['', 'empty'],
  ])('names the cause for %j, and the next file is converted', async (content, cause) => {
    await expect(png(await store(content))).rejects.toMatchObject({
      kind: 'failed',
      message: expect.stringContaining(cause) as string,
    });
    expect(await workers.pageCount(twoPages)).toBe(2);
  });
});
