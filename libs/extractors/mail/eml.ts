import { isUtf8 } from 'node:buffer';
import PostalMime, { type Address, type Email } from 'postal-mime';
import { decodeText, wideEncodingOf } from '../encoding/decode-text.js';
import { decodeHtml, htmlToText, writeHtml } from '../markup/html.js';
import { readParts } from '../parts.js';
import { writeBlock } from '../text-buffer.js';
import type { ExtractionContext, Source } from '../types.js';
import { formatAddress, isoDate, writeMail } from './write-mail.js';

export async function extractEml({ bytes }: Source, context: ExtractionContext): Promise<void> {
  const email = await parse(bytes);
  await writeMail(context, {
    from: addresses(email.from && [email.from]).join(', '),
    to: addresses(email.to),
    cc: addresses(email.cc),
    bcc: addresses(email.bcc),
    replyTo: addresses(email.replyTo),
    subject: email.subject ?? '',
    sentAt: isoDate(email.date),
    messageId: email.messageId ?? null,
    text: bodyText(email),
    html: email.html ?? null,
    attachments: email.attachments.map(({ filename, mimeType, contentId, content }) => ({
      name: filename,
      mimeType,
      contentId,
      content: toBuffer(content),
    })),
  });
}

/** Many mails in one file, each after a line that begins with "From ". */
export async function extractMailbox({ bytes }: Source, context: ExtractionContext): Promise<void> {
  const mails = bytes.toString('latin1').split(/(?<=\n\r?\n)(?=From .*\r?\n[\w-]+:)/);
  await readParts(
    context,
    [...mails.entries()],
    ([index]) => `Mail ${index + 1}`,
    ([, mail]) => context.extractEmbedded('mail.eml', Buffer.from(mail, 'latin1')),
  );
}

/** A web page, or a Word or Excel file, saved with its pictures in the form of a mail. */
export async function extractWebArchive({ bytes }: Source, context: ExtractionContext): Promise<void> {
  const { html, text = '', attachments } = await parse(bytes);
  if (html) writeHtml(context, html);
  else writeBlock(context, text);
  for (const { mimeType, content } of attachments) {
    if (mimeType === 'text/html') writeHtml(context, decodeHtml(toBuffer(content)));
  }
}

async function parse(bytes: Buffer): Promise<Email> {
  const options = { forceRfc822Attachments: true };
  const raw = repair(bytes);
  const email = await PostalMime.parse(raw, options);
  const body = `${email.text}${email.html}`;
  const isMislabelled = body.includes('\ufffd') && !/[\x80-\ufffc]/.test(body);
  if (!isMislabelled) return email;

  // Mailing scripts often claim UTF-8 for text that is not.
  const relabelled = raw.toString('latin1').replace(/(charset\s*=\s*"?)utf-?8/gi, '$1windows-1252');
  const { text, html } = await PostalMime.parse(Buffer.from(relabelled, 'latin1'), options);
  return { ...email, text, html };
}

/** Undoes what editors and old mail programs do to a mail. */
function repair(bytes: Buffer): Buffer {
  const narrow = wideEncodingOf(bytes) ? Buffer.from(decodeText(bytes)) : bytes;
  let raw = narrow.toString('latin1').replace(/^(\xef\xbb\xbf)?\s*(From .*\r?\n)?/, '');
  if (!raw.includes('\n')) raw = raw.replaceAll('\r', '\n');
  const bodyAt = raw.search(/\r?\n\r?\n|$/);
  const head = Buffer.from(raw.slice(0, bodyAt), 'latin1');
  const charset = /charset="?([\w.:-]+)/i.exec(raw)?.[1];
  return Buffer.concat([
    isUtf8(head) ? head : Buffer.from(decodeText(head, charset)),
    Buffer.from(raw.slice(bodyAt), 'latin1'),
  ]);
}

/** The plain part may be a stub that points to the HTML one. */
function bodyText({ text = '', html }: Email): string {
  const shown = html ? htmlToText(html) : '';
  return shown.length > 2 * text.trim().length ? shown : text;
}

function addresses(list: Address[] = []): string[] {
  return list
    .flatMap((entry) => entry.group ?? [entry])
    .map(({ name, address }) => formatAddress(name, address))
    .filter(Boolean);
}

function toBuffer(content: ArrayBuffer | Uint8Array | string): Buffer {
  return content instanceof ArrayBuffer ? Buffer.from(content) : Buffer.from(content);
}
