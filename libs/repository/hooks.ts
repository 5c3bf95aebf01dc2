import { Injectable } from '@nestjs/common';
import type { Actor } from '#libs/platform';
import type { ItemRow, Place } from './entities.js';
import type { Ancestor, Located } from './located.js';

export type ItemAction =
  | `item.${'created' | 'copied' | 'updated' | 'renamed' | 'moved' | 'trashed' | 'restored' | 'purged'}`
  | `item.${'locked' | 'unlocked' | 'checked-out' | 'checkout-cancelled' | 'checked-in'}`
  | `version.${'added' | 'restored'}`
  | `note.${'added' | 'changed' | 'removed'}`
  | `properties.${'set' | 'removed'}`
  | `extraction.${'recorded' | 'retried'}`
  | `${'permissions' | 'subscribers'}.changed`;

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

export type ContentFacts = Pick<ItemRow, 'extractionState' | 'extractionReason' | 'textSha256'> & {
  type: 'document' | 'mail';
  mimeType: string;
};

/** Where features attach to the one write path. */
@Injectable()
export class RepositoryHooks {
  /** Runs before new bytes are recorded, outside any transaction. It may refuse them by throwing. */
  describeContent: (content: NewContent) => Promise<ContentFacts> = () =>
    Promise.reject(new Error('Nothing is attached to describe content.'));

  private readonly followers: { job: string; payloadsFor: (event: ItemEvent) => object[] }[] = [];

  /** With every change, queues the job once for each payload that the pure `payloadsFor` gives. */
  after(job: string, payloadsFor: (event: ItemEvent) => object[]): void {
    this.followers.push({ job, payloadsFor });
  }

  jobsFor(event: ItemEvent): { job: string; payload: object }[] {
    return this.followers.flatMap(({ job, payloadsFor }) => payloadsFor(event).map((payload) => ({ job, payload })));
  }
}
