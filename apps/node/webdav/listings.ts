import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { isContextFolder } from '#libs/openkm';
import { log } from '#libs/platform';
import { Facts } from '#libs/webdav';
import { below } from './addresses.js';
import type { Exchange } from './exchange.js';
import type { Entry } from './live-properties.js';
import { itemOf, LISTED_CONTEXTS } from './resources.js';

/** Holds one chunk at a time, so a slow client slows the reading. A failure half-way cuts the connection. */
export const streamOf = (chunks: AsyncIterable<string>): Readable =>
  Readable.from(chunks, { objectMode: false }).on('error', (err) => log.warn({ err }, 'A listing broke off'));

@Injectable()
export class Listings {
  constructor(private readonly facts: Facts) {}

  async self({ resource }: Exchange): Promise<Entry> {
    if (resource.virtual) return { address: resource };
    return { ...(await this.facts.of([itemOf(resource)]))[0], address: resource };
  }

  async *members(exchange: Exchange): AsyncGenerator<Entry[]> {
    const { actor, resource } = exchange;
    const { item, virtual, mount } = resource;
    if (virtual === 'users') yield [{ address: below(resource, actor.name) }];
    if (virtual === 'contexts') {
      // Windows cannot show a name with a colon.
      const prefix = /microsoft/i.test(exchange.header('user-agent') ?? '') ? 'okm_' : 'okm:';
      yield LISTED_CONTEXTS.map((context) => ({ address: below(resource, prefix + context) }));
    }
    if (!item?.isContainer) return;
    const hidesContexts = mount === '/OpenKM/webdav' && item.depth === 0;
    for await (const page of this.facts.ofChildren(actor, item)) {
      yield page
        .filter((child) => !(hidesContexts && isContextFolder(child.item)))
        .map((child) => ({ ...child, address: below(resource, child.item.row.name) }));
    }
  }
}
