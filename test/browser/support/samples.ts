import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import sharp from 'sharp';
import { expect } from 'vitest';
import { store, type Client } from '../../support/index.js';

const fontfile = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');

/** A picture of words, which only OCR can read. */
export function scanOf(text: string): Promise<Buffer> {
  return sharp({ text: { text, fontfile, font: 'DejaVu Sans 12', dpi: 200, width: 1100, spacing: 14 } })
    .extend({ top: 100, bottom: 300, left: 100, right: 100, background: 'black' })
    .negate()
    .png()
    .toBuffer();
}

export function pdfOf(title: string, pages: string[][]): Promise<Buffer> {
  const pdf = new PdfDocument({ size: 'A4', margin: 64 });
  pdf.rect(0, 0, 596, 14).fill('#1d4e6b').font('Helvetica-Bold').fontSize(26).text(title).moveDown(0.6);
  for (const [index, paragraphs] of pages.entries()) {
    if (index > 0) pdf.addPage();
    for (const text of paragraphs)
      pdf.fillColor('#222').font('Helvetica').fontSize(12).text(text, { lineGap: 4 }).moveDown();
  }
  pdf.end();
  return buffer(pdf);
}

export const mailOf = (subject: string, html: string): string =>
  [
    'From: Accounts <accounts@example.org>',
    'To: office@example.org',
    `Subject: ${subject}`,
    'Date: Mon, 2 Nov 2026 09:30:00 +0000',
    'Content-Type: multipart/mixed; boundary=part',
    '',
    ...['--part', 'Content-Type: text/html; charset=utf-8', '', html],
    ...['--part', 'Content-Type: text/csv', 'Content-Disposition: attachment; filename=readings.csv', ''],
    'meter,reading\r\nwater,1204',
    '--part--',
  ].join('\r\n');

const GROUPS = `<property-groups><property-group label="Contract" name="okg:contract">
  <input label="Number" name="okp:contract.number">
    <validator type="req"/><validator type="regexp" parameter="C-\\d+"/>
  </input>
  <input label="Ends" name="okp:contract.ends" type="date"/>
  <select label="State" name="okp:contract.state">
    <option label="Draft" value="draft" selected="true"/><option label="Signed" value="signed"/>
  </select>
</property-group></property-groups>`;

const LEASE = [
  [
    '1. Premises. The landlord lets the warehouse at the north quay to the tenant, with its yard and two loading bays.',
    '2. Term. The lease runs for five years from 1 February 2027. Either party may end it with six months of notice.',
    '3. Rent. The rent is 4,200 a month, due on the first working day. It is reviewed every second year.',
    '4. Repairs. The tenant keeps the inside in good order. The roof and the walls are the concern of the landlord.',
  ],
  ['5. Deposit. The deposit is returned within thirty days after the keys are.'],
];

/** A little of everything: PDFs, a mail, text, a template, a category and a property group. */
export async function furnish(admin: Client) {
  await admin.put('/property-groups').type('xml').send(GROUPS).expect(200);
  const { body: category } = await admin.post('/items/categories/children').send({ type: 'folder', name: 'Buildings' });
  const invoice = await pdfOf('Invoice 2026-114', [['Rent of the warehouse for November: 4,200. Due within 14 days.']]);
  const [lease, mail, minutes] = await Promise.all([
    store(admin, '/Contracts/Warehouse lease.pdf', await pdfOf('Warehouse lease', LEASE)),
    store(admin, '/Letters/Meter readings.eml', mailOf('Meter readings', '<p>The readings of the warehouse.</p>')),
    store(admin, '/Minutes.txt', 'The board agreed to renew the lease of the warehouse.'),
    store(admin, '/Invoices/2026/Invoice 2026-114.pdf', invoice),
    store(admin, '/Letter.txt', 'Dear …', { space: 'templates' }),
  ]);
  const labels = await admin
    .patch(`/items/${lease.id}`)
    .send({ keywords: ['lease', 'north quay'], categories: [category.id] });
  expect(labels.status).toBe(200);
  return { lease, mail, minutes, category };
}
