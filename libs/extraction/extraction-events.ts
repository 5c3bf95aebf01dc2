import { Injectable } from '@nestjs/common';
import { Events, POST_RULES_JOB } from '#libs/automation';
import type { Actor } from '#libs/platform';
import type { EventName } from '#libs/plugin-api';
import { itemView, RepositoryHooks, type ItemEvent, type ItemRow, type Located } from '#libs/repository';

const eventFor = (type: ItemRow['type']): EventName => (type === 'mail' ? 'mail_text_extractor' : 'text_extractor');

/** By a job, or at once: small plain text is read at upload, and known bytes and copies bring their text along. */
function bringsText({ action, item: { row, root }, before }: ItemEvent): boolean {
  if (row.extractionState !== 'done' || action === 'item.purged' || root.space === 'trash') return false;
  return !before || before.row.extractionState === 'pending' || before.row.version !== row.version;
}

/** Fires `text_extractor` and `mail_text_extractor`. */
@Injectable()
export class ExtractionEvents {
  constructor(
    private readonly events: Events,
    hooks: RepositoryHooks,
  ) {
    hooks.after(POST_RULES_JOB, (change) => {
      const { actor, item } = change;
      const event = eventFor(item.row.type);
      if (!events.watches(event, 'post') || !bringsText(change)) return [];
      return events.jobsFor(event, actor, { item: itemView(item, actor) });
    });
  }

  hasPreRules(type: ItemRow['type']): boolean {
    return this.events.watches(eventFor(type), 'pre');
  }

  /** The name of the extractor as the pre rules leave it. Throws their refusal. */
  async before(actor: Actor, item: Located, extractor: string | null): Promise<string | null> {
    if (!this.hasPreRules(item.row.type)) return extractor;
    const facts = { item: itemView(item, actor), extractor };
    return (await this.events.before(eventFor(item.row.type), actor, facts)).extractor ?? null;
  }
}
