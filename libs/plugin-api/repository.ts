import type { Grant, Item, Note, PermissionSet, Version } from './item.js';

/** An item's id, `root`, a path such as `/Contracts/a.pdf`, or a path in another space such as `personal:/a.pdf`. */
export type Reference = string;

export interface Account {
  name: string;
  email: string | null;
  roles: string[];
  active: boolean;
}

export interface ItemChanges {
  name?: string;
  title?: string | null;
  description?: string | null;
  keywords?: string[];
}

export interface Listing {
  /** At most 1,000. */
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string;
  sort?: 'name' | 'modifiedAt' | 'createdAt' | 'size';
  order?: 'asc' | 'desc';
  type?: Item['type'];
}

export interface SearchOptions {
  /** At most 1,000. */
  limit?: number;
  offset?: number;
  /** Only items below this one. */
  within?: Reference;
  sort?: string;
  order?: 'asc' | 'desc';
}

export interface Page<T> {
  items: T[];
  total: number;
  next: string | null;
}

/**
 * The repository, with one user's rights. Rules, the audit trail and search see its writes like any others.
 * A failure is an `Error` with the `code` of the HTTP API, such as `not-found`.
 */
export interface Repository {
  get(item: Reference): Promise<Item>;
  /** Null where `get` would fail with `not-found`. */
  find(item: Reference): Promise<Item | null>;
  children(folder: Reference, listing?: Listing): Promise<Page<Item>>;
  search(query: string, options?: SearchOptions): Promise<Page<Item>>;
  /** The extracted text; empty while there is none. */
  text(item: Reference): Promise<string>;
  /** The bytes, up to 64 MB. */
  read(item: Reference, version?: string): Promise<Uint8Array>;
  /** Newest first. */
  versions(item: Reference): Promise<Version[]>;
  notes(item: Reference): Promise<Note[]>;
  permissions(item: Reference): Promise<PermissionSet>;
  /** The active users, or those of them who have the role. Mail addresses are shown to administrators only. */
  users(role?: string): Promise<Account[]>;

  /** Stores a document at a path and makes the folders on the way, or adds a version to the one at a path or an id. */
  upload(target: Reference, content: string | Uint8Array, options?: { comment?: string }): Promise<Item>;
  /** Makes the folder and those on the way, unless they exist. */
  createFolder(path: Reference): Promise<Item>;
  createRecord(path: Reference): Promise<Item>;
  update(item: Reference, changes: ItemChanges): Promise<Item>;
  move(item: Reference, folder: Reference): Promise<Item>;
  copy(item: Reference, folder: Reference, name?: string): Promise<Item>;
  /** To the trash, or with `purge` for good. */
  delete(item: Reference, options?: { purge?: boolean }): Promise<void>;
  lock(item: Reference): Promise<Item>;
  unlock(item: Reference): Promise<Item>;
  addKeyword(item: Reference, keyword: string): Promise<Item>;
  removeKeyword(item: Reference, keyword: string): Promise<Item>;
  /** A category's path is like `categories:/Legal`. */
  addCategory(item: Reference, category: Reference): Promise<Item>;
  removeCategory(item: Reference, category: Reference): Promise<Item>;
  /** Fields that are left out keep their values. */
  setProperties(item: Reference, group: string, values: Record<string, unknown>): Promise<Item>;
  removeProperties(item: Reference, group: string): Promise<Item>;
  addNote(item: Reference, text: string): Promise<Note>;
  /** Adds to the item's own grants. */
  grant(item: Reference, grant: Grant): Promise<Item>;
  setPermissions(item: Reference, permissions: PermissionSet): Promise<Item>;
}
