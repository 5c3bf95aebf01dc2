import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Events } from '#libs/automation';
import { itemView, type Located } from '#libs/repository';

const NAMES = {
  download: { document: 'doc_download_from_ui', mail: 'mail_download_from_ui' },
  preview: { document: 'doc_download_from_ui_for_preview', mail: 'doc_mail_from_ui_for_preview' },
} as const;

/** Fires the events of reading. "From the UI" is by a session cookie, as opposed to a password or a token. */
@Injectable()
export class DownloadEvents {
  constructor(private readonly events: Events) {}

  /** `part` is one page of a preview: a rule may refuse it, but post rules run once, for the whole. */
  async ofItem({ actor, headers }: FastifyRequest, item: Located, purpose: keyof typeof NAMES | 'part'): Promise<void> {
    if (headers.authorization || item.isContainer) return;
    const event = NAMES[purpose === 'part' ? 'preview' : purpose][item.row.type as 'document' | 'mail'];
    const facts = { item: itemView(item, actor!) };
    await (purpose === 'part' ? this.events.before(event, actor!, facts) : this.events.around(actor!, event, facts));
  }

  async ofZip({ actor }: FastifyRequest, items: Located[]): Promise<void> {
    await this.events.around(actor!, 'node_export_zip', { items: items.map((item) => itemView(item, actor!)) });
  }
}
