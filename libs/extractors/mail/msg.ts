import { createRequire } from 'node:module';
import type * as msgreader from '@kenjiuno/msgreader';
import type { FieldsData } from '@kenjiuno/msgreader';
import { addressParser, decodeWords } from 'postal-mime';
import { isCompoundFile } from '../detection/compound-file-type.js';
import { encodingOfCodePage } from '../encoding/code-pages.js';
import { guessLegacyEncoding } from '../encoding/guess-legacy-encoding.js';
import { damaged } from '../errors.js';
import { decodeHtml, htmlToText } from '../markup/html.js';
import type { ExtractionContext, Source } from '../types.js';
import { compressedRtfToText } from './compressed-rtf.js';
import { formatAddress, isoDate, writeMail, type ParsedMail } from './write-mail.js';

// Node and the test runner disagree on what an import of this module's default gives.
const MsgReader = (createRequire(import.meta.url)('@kenjiuno/msgreader') as typeof msgreader.default).default;
type Reader = InstanceType<typeof MsgReader>;

const NARROW_STRING = 0x001e;

export async function extractMsg({ bytes }: Source, context: ExtractionContext): Promise<void> {
  if (!isCompoundFile(bytes)) throw damaged('it is not the Outlook message that its name says');
  const reader = open(bytes);
  const fields = reader.getFileData();
  if (fields.error || (fields.messageClass ?? fields.subject ?? fields.body) === undefined) {
    throw damaged('it holds no message');
  }
  const html =
    fields.bodyHtml ??
    (fields.html && decodeHtml(Buffer.from(fields.html), encodingOfCodePage(fields.internetCodepage)));
  const recipients = (kind: string): string[] =>
    (fields.recipients ?? [])
      .filter(({ recipType = 'to' }) => recipType === kind)
      .map(({ name, smtpAddress, email }) => formatAddress(name, internetAddress(smtpAddress, email)));

  await writeMail(context, {
    from: formatAddress(
      fields.senderName,
      internetAddress(fields.senderSmtpAddress, fields.senderEmail, fields.sentRepresentingSmtpAddress),
    ),
    to: recipients('to'),
    cc: recipients('cc'),
    bcc: recipients('bcc'),
    replyTo: addressParser(header(fields, 'reply-to') ?? '', { flatten: true }).map(({ name, address }) =>
      formatAddress(decodeWords(name), address),
    ),
    subject: fields.subject ?? '',
    sentAt: isoDate(fields.clientSubmitTime ?? header(fields, 'date') ?? fields.messageDeliveryTime),
    messageId: fields.messageId ?? header(fields, 'message-id') ?? null,
    text: [bodyText(fields, html), ...detailsOf(fields)].join('\n'),
    html: html ?? null,
    attachments: (fields.attachments ?? []).flatMap((attachment) => attachmentOf(reader, attachment)),
  });
}

/** Messages that are not in Unicode must be read once to learn their code page. */
function open(bytes: Buffer): Reader {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const narrow: Uint8Array[] = [];
  const probe = new MsgReader(view);
  probe.parserConfig = {
    propertyObserver(_, tag, raw) {
      if (raw && (tag & 0xffff) === NARROW_STRING) narrow.push(raw, Buffer.from(' '));
    },
  };
  const { messageCodepage } = probe.getFileData();
  if (narrow.length === 0) return probe;
  const reader = new MsgReader(view);
  reader.parserConfig = {
    ansiEncoding: encodingOfCodePage(messageCodepage) ?? guessLegacyEncoding(Buffer.concat(narrow)),
  };
  return reader;
}

function bodyText({ body, compressedRtf }: FieldsData, html: string | undefined): string {
  if (body?.trim()) return body;
  if (html) return htmlToText(html);
  return compressedRtf ? compressedRtfToText(compressedRtf) : '';
}

/** Outlook saves contacts and appointments in this format too. */
function detailsOf(fields: FieldsData): string[] {
  const { apptLocation, companyName, postalAddress, email1EmailAddress } = fields;
  const phones = [fields.businessTelephoneNumber, fields.mobileTelephoneNumber, fields.homeTelephoneNumber];
  return [apptLocation, companyName, postalAddress, email1EmailAddress, ...phones].filter((each) => each !== undefined);
}

/** Inside Exchange, an address is a directory path that means nothing to a reader. */
function internetAddress(...candidates: (string | undefined)[]): string | undefined {
  return candidates.find((address) => address?.includes('@'));
}

function header({ headers = '' }: FieldsData, name: string): string | undefined {
  return new RegExp(`^${name}:[ \\t]*(.*)`, 'im').exec(headers.replace(/\r?\n[ \t]+/g, ' '))?.[1];
}

function attachmentOf(reader: Reader, fields: FieldsData): ParsedMail['attachments'] {
  // Links to files elsewhere have no content.
  if (fields.dataId === undefined && !fields.innerMsgContent) return [];
  const content = Buffer.from(reader.getAttachment(fields).content);
  const name = fields.innerMsgContent
    ? `${(fields.name || 'message').replace(/[/\\]/g, '-')}.msg`
    : fields.fileName || fields.fileNameShort || fields.name;
  return [{ name, mimeType: fields.attachMimeTag, contentId: fields.pidContentId, content }];
}
