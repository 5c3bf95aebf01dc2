import { Injectable } from '@nestjs/common';
import { Datastore } from '#libs/datastore';
import { detectType, readPlainText } from '#libs/extractors';
import { RepositoryHooks, type ContentFacts, type ContentType, type NewContent } from '#libs/repository';
import { ExtractionEvents } from './extraction-events.js';
import { OutsideExtractors } from './outside-extractors.js';
import { outcomeOf, Twins } from './twins.js';

const MAIL_TYPES = ['message/rfc822', 'application/vnd.ms-outlook'];

/** Says what new bytes are. Small plain text is read at once, so it is searchable when the upload is acknowledged. */
@Injectable()
export class ContentDescriber {
  constructor(
    private readonly datastore: Datastore,
    private readonly events: ExtractionEvents,
    private readonly outside: OutsideExtractors,
    private readonly twins: Twins,
    hooks: RepositoryHooks,
  ) {
    hooks.contentReader = this;
  }

  async identify({ name, size, head }: NewContent, given?: string): Promise<ContentType> {
    const mimeType = given ?? (await detectType(head, name, size));
    return { type: MAIL_TYPES.includes(mimeType) ? 'mail' : 'document', mimeType };
  }

  async describe({ name, sha256, size, head }: NewContent, { type, mimeType }: ContentType): Promise<ContentFacts> {
    const pending = { type, mimeType, extractionState: 'pending', extractionReason: null, textSha256: null } as const;
    // Plugins and pre rules run in the job, where they hold up no upload.
    if (type === 'mail' || this.events.hasPreRules(type) || this.outside.for({ name, mimeType })) return pending;

    const text = head.length === size ? readPlainText(head, mimeType) : undefined;
    if (text !== undefined) {
      const bytes = Buffer.from(text);
      const textSha256 = bytes.equals(head) ? sha256 : await this.datastore.texts.put(bytes);
      return { ...pending, extractionState: 'done', textSha256 };
    }
    const twin = await this.twins.find(sha256, mimeType);
    return twin?.type === 'document' ? { ...pending, ...outcomeOf(twin) } : pending;
  }
}
