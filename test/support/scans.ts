import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import sharp from 'sharp';
import { prepareZXingModule, writeBarcode } from 'zxing-wasm/writer';

const { resolve } = createRequire(import.meta.url);
const fontfile = resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
const [WIDTH, HEIGHT] = [1654, 2339];

export const INVOICE_GROUP = `<property-groups><property-group label="Invoice" name="okg:invoice">
  <input label="Number" name="okp:invoice.number"/>
  <input label="Date" name="okp:invoice.date" type="date"/>
  <input label="Total" name="okp:invoice.total"><validator type="dec"/></input>
  <input label="Parcel" name="okp:invoice.parcel"><validator type="maxlen" parameter="10"/></input>
  <input label="Account" name="okp:invoice.account"/>
</property-group></property-groups>`;

/** Where things are on an invoice with one line. */
export const ZONES = {
  sender: { left: 0.06, top: 0.055, width: 0.42, height: 0.03 },
  number: { left: 0.6, top: 0.165, width: 0.35, height: 0.022 },
  date: { left: 0.72, top: 0.191, width: 0.24, height: 0.022 },
  total: { left: 0.72, top: 0.421, width: 0.24, height: 0.022 },
  parcel: { left: 0.06, top: 0.76, width: 0.4, height: 0.08 },
  account: { left: 0.06, top: 0.895, width: 0.6, height: 0.022 },
};

async function barcodeOf(text: string): Promise<Buffer> {
  const wasmBinary = new Uint8Array(await readFile(resolve('zxing-wasm/writer/zxing_writer.wasm'))).buffer;
  await prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
  const { image } = await writeBarcode(text, { format: 'Code128', scale: 3 });
  return sharp(await image!.arrayBuffer())
    .png()
    .toBuffer();
}

/** A clean A4 page at 200 dpi, as a PNG. */
export async function invoiceOf({
  sender = 'Northgate Timber Ltd',
  number = 'NT-2026-001',
  date = '2 November 2026',
  total = '95.20',
  parcel = 'P100',
  lines = ['Oak planks'],
} = {}): Promise<Buffer> {
  const totalTop = 900 + lines.length * 100;
  const placed: [string, number, number, number?][] = [
    [sender, 130, 140, 18],
    ['INVOICE', 1200, 140, 18],
    ['Invoice number:', 1010, 400],
    [number, 1290, 400],
    ['Issued:', 1010, 460],
    [date, 1230, 460],
    ['Description', 130, 800],
    ['Amount', 1300, 800],
    ...lines.map((line, index): [string, number, number] => [line, 130, 900 + index * 100]),
    ['Total due', 1010, totalTop],
    [total, 1290, totalTop],
    ['Pay to DE89 3704 0044 0532 0130 00', 130, 2105],
  ];
  const words = placed.map(async ([text, left, top, size = 11]) => ({
    input: await sharp({ text: { text, fontfile, font: `DejaVu Sans ${size}`, dpi: 200, rgba: true } })
      .png()
      .toBuffer(),
    ...{ left, top },
  }));
  const paper = `<svg width="${WIDTH}" height="${HEIGHT}"><rect width="100%" height="100%" fill="white"/>
    <path d="M120 780h1420v75h-1420z" fill="none" stroke="black" stroke-width="2"/></svg>`;
  return sharp(Buffer.from(paper))
    .composite([...(await Promise.all(words)), { input: await barcodeOf(parcel), left: 130, top: 1800 }])
    .png()
    .toBuffer();
}

/** The page as a JPEG from a scanner into which it was fed carelessly. */
export async function scanned(page: Buffer, { dpi = 150, degrees = 0, shift = 0 }): Promise<Buffer> {
  const turned = await sharp(page).rotate(degrees, { background: 'white' }).png().toBuffer({ resolveWithObject: true });
  const [width, height] = Math.round(degrees / 90) % 2 === 0 ? [WIDTH, HEIGHT] : [HEIGHT, WIDTH];
  const margin = 200;
  const padded = await sharp(turned.data).extend({ top: margin, left: margin, background: 'white' }).toBuffer();
  const [left, top] = [turned.info.width - width, turned.info.height - height].map(
    (more) => (more >> 1) + margin - shift,
  );
  return sharp(padded)
    .extract({ left, top, width, height })
    .resize(Math.round((width * dpi) / 200))
    .flatten({ background: 'white' })
    .linear(0.85, 20)
    .blur(0.6)
    .jpeg({ quality: 60 })
    .toBuffer();
}
