import { Injectable } from '@nestjs/common';
import type { Actor } from '#libs/platform';
import type { Increment } from '#libs/plugin-api';
import type { ItemRow, Place } from './entities.js';
import type { BeforeHook, Intent, IntentKind, IntentValues } from './intents.js';
import type { Ancestor, Located } from './located.js';

export type ItemAction =
  | `item.${'created' | 'copied' | 'updated' | 'renamed' | 'moved' | 'trashed' | 'restored' | 'purged'}`
  | `item.${'locked' | 'unlocked' | 'checked-out' | 'checkout-cancelled' | 'checked-in'}`
  | 'lock.renewed'
  | `version.${'added' | 'restored' | 'purged'}`
  | `note.${'added' | 'changed' | 'removed'}`
  | `properties.${'set' | 'removed'}`
  | `extraction.${'recorded' | 'retried'}`
  | `${'permissions' | 'subscribers' | 'webdav-properties'}.changed`;

/** The data of the log's `item.put` entries: all of an item's row after a change. */
export interface ItemPut {
  action: ItemAction;
  item: ItemRow;
  /** Its place before, if the change moved it or set its permissions. */
  from?: Place;
}

/** The data of the log's `item.purged` entries. */
export interface ItemsPurged {
  ids: string[];
  /** In the first entry of a purge: the last place outside the trash of the item at the top. */
  from?: Place;
}

export interface ItemEvent {
  action: ItemAction;
  actor: Actor;
  item: Located;
  /** Absent if it is new or purged. */
  before?: Located;
  /** As in the audit trail. */
  details?: object;
  /** What was above the item before, if it has changed its place. */
  formerAncestors?: readonly Ancestor[];
  /** The item only came along with another one: it is inside a copied folder, or an attachment. */
  incidental: boolean;
  /** Its text has yet to be extracted because of this change. */
  awaitsText: boolean;
}

export interface NewContent {
  name: string;
  sha256: string;
  size: number;
  /** The first bytes: all of them if the content is small. */
  head: Buffer;
}

export interface ContentType {
  type: 'document' | 'mail';
  mimeType: string;
}

export type ContentFacts = ContentType & Pick<ItemRow, 'extractionState' | 'extractionReason' | 'textSha256'>;

/** Says what new bytes are, outside any transaction. */
interface ContentReader {
  /** Stores nothing. A `mimeType` that is given is believed. */
  identify(content: NewContent, mimeType?: string): Promise<ContentType>;
  describe(content: NewContent, identity: ContentType): Promise<ContentFacts>;
}

/** Bytes under their temporary name. */
export interface Arrival {
  actor: Actor;
  name: string;
  file: string;
  size: number;
}

export interface VersionQuestion {
  current: string;
  /** Oldest first. */
  taken: string[];
  increment?: Increment;
}

export interface Numbering {
  first(): string;
  /** An answer that takes time is a function, which is called outside the transaction. */
  next(question: VersionQuestion, actor: Actor): string | (() => Promise<string>);
}

/** Where features attach to the one write path. */
@Injectable()
export class RepositoryHooks {
  contentReader!: ContentReader;
  numbering!: Numbering;
  /** Sees all new bytes before they are stored, and refuses them by throwing. */
  screen: (arrival: Arrival) => Promise<void> = () => Promise.resolve();

  private readonly reviewers: BeforeHook[] = [];
  private readonly followers: { job: string; payloadsFor: (event: ItemEvent) => object[] }[] = [];

  /** Hooks run in the order in which they were attached, outside any transaction. */
  before(hook: BeforeHook): void {
    this.reviewers.push(hook);
  }

  watches(...kinds: IntentKind[]): boolean {
    return this.reviewers.some((hook) => kinds.some((kind) => hook.watches(kind)));
  }

  /** Gives the values as the hooks leave them. */
  async review<Values extends IntentValues>(intent: Intent<Values>): Promise<Values> {
    for (const hook of this.reviewers) if (hook.watches(intent.kind)) await hook.review(intent);
    return intent.values;
  }

  /** With every change, queues the job once for each payload that the pure `payloadsFor` gives. */
  after(job: string, payloadsFor: (event: ItemEvent) => object[]): void {
    this.followers.push({ job, payloadsFor });
  }

  jobsFor(event: ItemEvent): { job: string; payload: object }[] {
    return this.followers.flatMap(({ job, payloadsFor }) => payloadsFor(event).map((payload) => ({ job, payload })));
  }
}
