import { extension } from 'mime-types';
import { detectType } from '../detection/detect-type.js';
import { formatCount } from '../limits.js';
import { cleanText, writeBlock } from '../text-buffer.js';
import type { ExtractionContext, Mail, MailAttachment } from '../types.js';

const ENCRYPTED_BODY = /^application\/(x-)?(pkcs7-mime|pgp-encrypted)$/;

/** A mail as its parser gives it: the names, types and characters are the sender's. */
export interface ParsedMail extends Omit<Mail, 'attachments'> {
  attachments: { name?: string | null; mimeType?: string; contentId?: string; content: Buffer }[];
}

export async function writeMail(context: ExtractionContext, parsed: ParsedMail): Promise<void> {
  const { maxArchiveEntries, maxTextLength } = context.limits;
  if (parsed.attachments.length > maxArchiveEntries) {
    context.omit(`Only the first ${formatCount(maxArchiveEntries)} attachments were read.`);
  }
  if (parsed.text.trim() === '' && parsed.attachments.some(({ mimeType = '' }) => ENCRYPTED_BODY.test(mimeType))) {
    context.omit('The body of the mail is encrypted or sealed in a signature; only its headers were read.');
  }
  const text = cleanText(parsed.text);
  const mail: Mail = {
    from: oneLine(parsed.from),
    to: parsed.to.map(oneLine),
    cc: parsed.cc.map(oneLine),
    bcc: parsed.bcc.map(oneLine),
    replyTo: parsed.replyTo.map(oneLine),
    subject: oneLine(parsed.subject),
    sentAt: parsed.sentAt,
    messageId: parsed.messageId && oneLine(parsed.messageId),
    text: text.slice(0, maxTextLength).toWellFormed(),
    html: parsed.html && cleanText(parsed.html),
    attachments: await Promise.all(parsed.attachments.slice(0, maxArchiveEntries).map(toAttachment)),
  };

  const hasOwnChildren = context.offerMail(mail);
  // Blind copies stay out of the text, which more people may read than were meant to know of them.
  for (const block of [mail.subject, mail.from, ...mail.to, ...mail.cc, text]) writeBlock(context, block);
  if (hasOwnChildren) return;
  for (const { name, content } of mail.attachments) {
    writeBlock(context, name);
    await context.attempt(name, () => context.extractEmbedded(name, Buffer.from(content)));
  }
}

async function toAttachment(parsed: ParsedMail['attachments'][number], index: number): Promise<MailAttachment> {
  const { content, contentId } = parsed;
  const given = oneLine(parsed.name ?? '')
    .split(/[/\\]/)
    .at(-1)
    ?.replace(/^\.+$/, '');
  const name = given || `attachment-${index + 1}.${extension(parsed.mimeType ?? '') || 'bin'}`;
  const mimeType = await detectType(content, name, content.length);
  return { name, mimeType, contentId: contentId ? oneLine(contentId).replace(/^<|>$/g, '') : null, content };
}

const oneLine = (text: string): string => cleanText(text).replace(/\s+/g, ' ').trim();

export function formatAddress(name = '', address = ''): string {
  return name && address && name !== address ? `${name} <${address}>` : address || name;
}

export function isoDate(date: string | undefined): string | null {
  const parsed = new Date(date ?? NaN);
  const year = parsed.getUTCFullYear();
  return year >= 1900 && year <= 9999 ? parsed.toISOString() : null;
}
