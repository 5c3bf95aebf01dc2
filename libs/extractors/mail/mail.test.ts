import iconv from 'iconv-lite';
import MailComposer from 'nodemailer/lib/mail-composer/index.js';
import { describe, expect, it } from 'vitest';
import { fixture, read, wordsOf } from '../testing/extract.js';
import { compoundFileOf, zipOf } from '../testing/make-files.js';

const HEAD = 'From: sales@example.com\r\nSubject: Offer\r\n';

const composed = () =>
  new MailComposer({
    from: 'Büro Süd <south@example.com>',
    to: ['north@example.com', 'West <west@example.com>'],
    cc: 'archive@example.com',
    subject: 'Größe der Lieferung',
    date: new Date('2024-03-17T09:30:00Z'),
    messageId: '<1@example.com>',
    html: '<style>p { color: red }</style><p>The crates are <b>re</b>ady.</p>',
    attachments: [{ filename: 'Übersicht.docx', content: fixture('letter.docx'), contentType: 'image/png' }],
  })
    .compile()
    .build();

describe('EML', () => {
  it('gives its headers as fields and its attachments unchanged', async () => {
    const { mail, text, mimeType } = await read(await composed(), 'no-ending');
    expect(mimeType).toBe('message/rfc822');
    expect(mail).toMatchObject({
      from: 'Büro Süd <south@example.com>',
      to: ['north@example.com', 'West <west@example.com>'],
      cc: ['archive@example.com'],
      subject: 'Größe der Lieferung',
      sentAt: '2024-03-17T09:30:00.000Z',
      messageId: '<1@example.com>',
      text: 'The crates are ready.',
      attachments: [{ name: 'Übersicht.docx', content: fixture('letter.docx') }],
    });
    expect(mail?.attachments[0].mimeType).toContain('wordprocessingml');
    expect(text).not.toContain('warehouse');
  });

  it('inside a ZIP, has its attachments read with it', async () => {
    const { mail, text } = await read(await zipOf({ 'a.eml': await composed() }), 'mails.zip');
    expect(mail).toBeUndefined();
    expect(text).toContain('The warehouse lease');
  });

  it('keeps blind copies out of the text', async () => {
    const { mail, text } = await read(`${HEAD}Bcc: quiet@example.com\r\n\r\nHello`, 'a.eml');
    expect(mail?.bcc).toEqual(['quiet@example.com']);
    expect(text).not.toContain('quiet');
  });

  it('gives attachments names without paths', async () => {
    const part = (disposition: string) =>
      `--b\r\nContent-Type: application/pdf\r\nContent-Disposition: ${disposition}\r\n\r\nx\r\n`;
    const parts = part('attachment; filename="../../a.pdf"') + part('attachment');
    const { mail } = await read(`${HEAD}Content-Type: multipart/mixed; boundary=b\r\n\r\n${parts}--b--`, 'a.eml');
    expect(mail?.attachments.map(({ name }) => name)).toEqual(['a.pdf', 'attachment-2.pdf']);
  });

  const plain = 'From: sales@example.com\nSubject: Größe\n\nSchöne Grüße aus München';
  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${plain}`)],
    ['UTF-16', iconv.encode(plain, 'utf-16')],
    ['bare carriage returns', Buffer.from(plain.replaceAll('\n', '\r'))],
    ['a code page that it does not declare', iconv.encode(plain, 'cp1252')],
    ['a false claim of UTF-8', iconv.encode(`Content-Type: text/plain; charset=utf-8\n${plain}`, 'cp1252')],
    ['a code page that it declares', iconv.encode(`Content-Type: text/plain; charset=latin1\n${plain}`, 'cp1252')],
  ])('is read with %s', async (_, bytes) => {
    expect(await wordsOf(bytes, 'a.eml')).toBe('Größe sales@example.com Schöne Grüße aus München');
  });
});

it('reads every mail of a mailbox', async () => {
  const mailbox = ['First', 'Second'].map((body) => `From sales Mon Mar 4\r\n${HEAD}\r\n${body}\r\n\r\n`).join('');
  expect(await wordsOf(mailbox, 'a.mbox')).toBe('Offer sales@example.com First Offer sales@example.com Second');
});

describe('MSG', () => {
  const wide = (text: string) => Buffer.from(text, 'utf16le');
  const message = (streams: Record<string, Buffer>) =>
    compoundFileOf({ '__properties_version1.0': Buffer.alloc(32), ...streams });

  it('gives its headers as fields and its attachments unchanged', async () => {
    const bytes = message({
      '__substg1.0_0037001F': wide('Größe 契約'),
      '__substg1.0_1000001F': wide('The crates are ready.'),
      '__substg1.0_0C1A001F': wide('Sales'),
      '__substg1.0_0C1F001F': wide('/O=EXCHANGE/CN=SALES'),
      '__substg1.0_5D01001F': wide('sales@example.com'),
      '__substg1.0_007D001F': wide('Date: Sun, 17 Mar 2024 10:30:00 +0100\r\n'),
      '__recip_version1.0_#00000000/__substg1.0_39FE001F': wide('north@example.com'),
      '__attach_version1.0_#00000000/__substg1.0_3707001F': wide('stock.xls'),
      '__attach_version1.0_#00000000/__substg1.0_37010102': fixture('stock.xls'),
    });
    expect((await read(bytes, 'no-ending')).mail).toMatchObject({
      from: 'Sales <sales@example.com>',
      to: ['north@example.com'],
      subject: 'Größe 契約',
      sentAt: '2024-03-17T09:30:00.000Z',
      text: 'The crates are ready.',
      attachments: [{ name: 'stock.xls', mimeType: 'application/vnd.ms-excel', content: fixture('stock.xls') }],
    });
  });

  it('is read in a code page that it does not name', async () => {
    const body = 'Договор аренды склада подписан и отправлен по почте';
    expect(await wordsOf(message({ '__substg1.0_1000001E': iconv.encode(body, 'cp1251') }), 'a.msg')).toBe(body);
  });
});

it('reads the files inside winmail.dat', async () => {
  const attribute = (id: number, content: Buffer | string) => {
    const head = Buffer.alloc(9, 2);
    head.writeUInt32LE(id, 1);
    head.writeUInt32LE(content.length, 5);
    return Buffer.concat([head, Buffer.from(content), Buffer.alloc(2)]);
  };
  const attachment = [attribute(0x9002, ''), attribute(0x8010, 'a.rtf\0'), attribute(0x800f, '{\\rtf1 Crates}')];
  expect(await wordsOf(Buffer.concat([Buffer.from('789f3e220100', 'hex'), ...attachment]), 'winmail.dat')).toBe(
    'a.rtf Crates',
  );
});
