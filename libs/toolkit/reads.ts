import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Datastore } from '#libs/datastore';
import { isAdmin, Problem, type Actor } from '#libs/platform';
import type { Account, Repository } from '#libs/plugin-api';
import { Items, itemView, requireContent, Sharing, Texts, Versions, type Located } from '#libs/repository';
import { Search } from '#libs/search';
import { References } from './references.js';

export type Reading = Pick<
  Repository,
  'get' | 'find' | 'children' | 'search' | 'text' | 'read' | 'versions' | 'notes' | 'permissions' | 'users'
>;

const MAX_READ_BYTES = 64 * 2 ** 20;

/** The half of the repository API that changes nothing. */
@Injectable()
export class Reads {
  constructor(
    private readonly database: Database,
    private readonly datastore: Datastore,
    private readonly items: Items,
    private readonly references: References,
    private readonly search: Search,
    private readonly sharing: Sharing,
    private readonly texts: Texts,
    private readonly versions: Versions,
  ) {}

  as(actor: Actor): Reading {
    const locate = (reference: string): Promise<Located> => this.references.locate(actor, reference);
    return {
      get: async (item) => itemView(await locate(item), actor),
      find: async (item) => {
        const found = await this.references.find(actor, item);
        return found ? itemView(found, actor) : null;
      },
      children: async (folder, listing) => {
        const page = await this.items.children(actor, await locate(folder), {
          ...listing,
          limit: listing?.limit ?? 100,
        });
        return { items: page.items.map((item) => itemView(item, actor)), total: page.total!, next: page.next };
      },
      search: async (q, { limit = 100, within, ...options } = {}) => {
        const scope = within && (await locate(within)).id;
        const { hits, total, next } = await this.search.find(actor, { ...options, q, limit, within: scope });
        return { items: hits.map(({ item }) => itemView(item, actor)), total, next };
      },
      text: async (item) => this.texts.read((await locate(item)).row, MAX_READ_BYTES),
      read: async (item, version) => this.bytesOf(await locate(item), version),
      versions: async (item) => {
        const { items } = await this.versions.list(await locate(item), { limit: 1_000 });
        return items.map(({ version, sha256, size, mimeType, comment, createdAt, createdBy }) => {
          return {
            version,
            sha256,
            size: Number(size),
            mimeType,
            comment,
            createdAt: createdAt.toISOString(),
            createdBy,
          };
        });
      },
      notes: async (item) => (await locate(item)).row.notes,
      permissions: async (item) => {
        const { inherit, grants } = this.sharing.accessTo(await locate(item));
        return { inherit, grants };
      },
      users: (role) =>
        this.database.rows<Account>(
          `SELECT name, CASE WHEN $2 THEN email END AS email, roles, active FROM users
           WHERE active AND ($1::text IS NULL OR lower($1) IN (SELECT lower(unnest(roles)))) ORDER BY name_key`,
          [role, isAdmin(actor)],
        ),
    };
  }

  private async bytesOf(item: Located, version?: string): Promise<Uint8Array> {
    requireContent(item);
    const { sha256, size } = version ? await this.versions.get(item, version) : item.row;
    if (size! > MAX_READ_BYTES) {
      throw new Problem('too-large', `${item.label} has ${size} bytes, and read takes at most ${MAX_READ_BYTES}.`);
    }
    // A copy, because a small Buffer is a view of memory that holds other data too.
    return new Uint8Array(await this.datastore.blobs.read(sha256!));
  }
}
