import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Datastore } from '#libs/datastore';
import type { Extraction, Mail } from '#libs/extractors';
import { Settings } from '#libs/platform';
import { ContentIntake, locateWhere, mendedName } from '#libs/repository';
import type { ItemRow, Located, MailHeaders, StoredContent } from '#libs/repository';
import { outcomeOf, type Outcome } from './twins.js';

export type Attachment = StoredContent & { name: string };

/** What was learnt of an item's bytes, with every file that it names already stored. */
export type Findings = Outcome & {
  mimeType: string;
  mail?: { headers: MailHeaders; attachments: Attachment[] };
};

const MAX_HEADER_LENGTH = 2_000;
const MAX_ADDRESSES = 500;

/** PostgreSQL's JSON takes neither NUL nor half a surrogate pair. */
const storable = (text: string): string => text.slice(0, MAX_HEADER_LENGTH).replaceAll('\0', '').toWellFormed();

function headersOf({ from, to, cc, bcc, replyTo, subject, sentAt, messageId }: Mail): MailHeaders {
  const list = (addresses: string[]): string[] => addresses.slice(0, MAX_ADDRESSES).map(storable);
  return {
    ...{ from: storable(from), to: list(to), cc: list(cc), bcc: list(bcc), replyTo: list(replyTo) },
    ...{ subject: storable(subject), sentAt, messageId: messageId && storable(messageId) },
  };
}

@Injectable()
export class FindingsStore {
  constructor(
    private readonly database: Database,
    private readonly datastore: Datastore,
    private readonly intake: ContentIntake,
    private readonly settings: Settings,
  ) {}

  async fromExtraction(item: Located, result: Extraction): Promise<Findings> {
    const findings: Findings = {
      mimeType: result.mimeType,
      extractionState: result.state,
      extractionReason: result.reason ? storable(result.reason) : null,
      textSha256: null,
    };
    if (result.state !== 'done') return findings;
    if (result.text) findings.textSha256 = await this.datastore.texts.put(Buffer.from(result.text));
    if (!result.mail) return findings;

    findings.mail = { headers: headersOf(result.mail), attachments: [] };
    const limit = this.settings.get('extraction.max.archive.depth');
    if (item.lineage.filter(({ type }) => type === 'mail').length > limit && result.mail.attachments.length > 0) {
      return { ...findings, extractionReason: `The attachments were left out: mails nest more than ${limit} deep.` };
    }
    for (const { name: given, content } of result.mail.attachments) {
      const name = mendedName(given);
      const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
      findings.mail.attachments.push({
        name,
        ...(await this.intake.store(name, { bytes: [bytes] }, { screened: true })),
      });
    }
    return findings;
  }

  async fromTwin(twin: ItemRow): Promise<Findings> {
    const findings: Findings = { ...outcomeOf(twin), mimeType: twin.mimeType! };
    if (!twin.mail) return findings;
    const attachments: Attachment[] = [];
    for (const { row } of await locateWhere(this.database, 'WHERE parent_id = $1', [twin.id])) {
      attachments.push({
        name: row.name,
        ...(await this.intake.reuse(row.name, { sha256: row.sha256!, size: row.size! })),
      });
    }
    return { ...findings, mail: { headers: twin.mail, attachments } };
  }
}
