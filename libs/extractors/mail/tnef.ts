// winmail.dat, in which Outlook wraps a mail's body and attachments. The structures are those of [MS-OXTNEF].
import { decodeText } from '../encoding/decode-text.js';
import { writeBlock } from '../text-buffer.js';
import type { ExtractionContext, Source } from '../types.js';
import { compressedRtfToText } from './compressed-rtf.js';

const SUBJECT = 0x8004;
const BODY = 0x800c;
const ATTACHMENT_DATA = 0x800f;
const ATTACHMENT_NAME = 0x8010;
const ATTACHMENT_START = 0x9002;
const MESSAGE_PROPERTIES = 0x9003;
/** The tag of the property that holds the compressed RTF, and its count of values. */
const RTF_PROPERTY = Buffer.from('0201091001000000', 'hex');

export async function extractTnef({ bytes }: Source, context: ExtractionContext): Promise<void> {
  const attachments: { name?: string; content?: Buffer }[] = [];
  for (let at = 6; at + 9 <= bytes.length; at += 11 + bytes.readUInt32LE(at + 5)) {
    const attribute = bytes.readUInt16LE(at + 1);
    const data = bytes.subarray(at + 9, at + 9 + bytes.readUInt32LE(at + 5));
    const attachment = attachments.at(-1) ?? {};
    if (attribute === SUBJECT || attribute === BODY) writeBlock(context, terminatedText(data));
    if (attribute === MESSAGE_PROPERTIES) writeBlock(context, richBody(data));
    if (attribute === ATTACHMENT_START) attachments.push({});
    if (attribute === ATTACHMENT_NAME) attachment.name = terminatedText(data);
    if (attribute === ATTACHMENT_DATA) attachment.content = data;
  }
  for (const { name = 'attachment', content } of attachments) {
    writeBlock(context, name);
    if (content) await context.attempt(name, () => context.extractEmbedded(name, content));
  }
}

const terminatedText = (data: Buffer): string => decodeText(data.subarray(0, -1));

function richBody(properties: Buffer): string {
  const tagAt = properties.indexOf(RTF_PROPERTY);
  if (tagAt === -1) return '';
  const start = tagAt + RTF_PROPERTY.length + 4;
  return compressedRtfToText(properties.subarray(start, start + properties.readUInt32LE(start - 4)));
}
