import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Problem, type Actor } from '#libs/platform';
import { ContentIntake, type StoredContent, type Upload } from './content-intake.js';
import type { ItemRow, Space } from './entities.js';
import { requireContent, requireEditable, requireIndependent, requireRoomFor, type IfMatch } from './guards.js';
import type { ItemTransaction, Revision } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import type { Located } from './located.js';
import { checkDepth, checkedName } from './names.js';
import { locateDeepest, locateWhere } from './queries.js';
import { FIRST_VERSION, nextVersion, recordVersions } from './version-rows.js';

export interface VersionOptions {
  comment?: string;
  ifMatch?: IfMatch;
  /** Also ends the actor's check-out. */
  checkIn?: boolean;
}

export interface PathOptions extends VersionOptions {
  /** Refuse to add a version to a document that is there. */
  onlyNew?: boolean;
}

export function requireReplaceable(item: Located, actor: Actor, { ifMatch, checkIn }: VersionOptions): void {
  requireContent(item);
  requireIndependent(item);
  requireEditable(item, actor, ifMatch);
  if (checkIn && !item.row.lock?.checkedOut) throw new Problem('conflict', `${item.label} is not checked out.`);
}

/** A mail's headers and attachments came from its former bytes, and go with them. */
export async function replaceContent(
  change: ItemTransaction,
  item: Located,
  fields: StoredContent & Partial<ItemRow>,
  revision: Revision,
): Promise<Located> {
  if (item.row.type === 'mail') {
    if (fields.type === 'mail' && fields.sha256 === item.row.sha256) return change.update(item, fields, revision);
    for (const attachment of await locateWhere(change.sql, 'WHERE parent_id = $1', [item.id])) {
      await change.purge(attachment, { derived: true });
    }
  }
  return change.update(item, { ...fields, mail: null }, revision);
}

export async function addVersion(
  change: ItemTransaction,
  before: Located,
  content: StoredContent,
  { comment, checkIn }: VersionOptions = {},
): Promise<Located> {
  const version = await nextVersion(change, before);
  const item = await replaceContent(
    change,
    before,
    { ...content, version, ...(checkIn && { lock: null }) },
    { action: checkIn ? 'item.checked-in' : 'version.added', details: { version, comment } },
  );
  await recordVersions(change, [item], comment);
  return item;
}

/** `deepest` is as much of the path as exists. */
function requireWritablePath(deepest: Located, names: string[], actor: Actor, options: PathOptions): void {
  const path = `/${names.join('/')}`;
  deepest.require(actor, 'write', path);
  if (deepest.depth < names.length) {
    requireRoomFor(deepest, 'document');
    if (options.ifMatch) throw new Problem('precondition-failed', `If-Match was given, but ${path} does not exist.`);
  } else if (options.onlyNew) {
    throw new Problem('precondition-failed', `${deepest.label} exists already.`);
  } else {
    requireReplaceable(deepest, actor, options);
  }
}

/** Uploads. Each is checked before a byte is read, and again in the transaction that records it. */
@Injectable()
export class Documents {
  constructor(
    private readonly database: Database,
    private readonly intake: ContentIntake,
    private readonly items: Items,
    private readonly writer: ItemWriter,
  ) {}

  /** Makes the document and the folders that lead to it, or adds a version to the one that is there. */
  async putAtPath(
    actor: Actor,
    { space, within, names: typedNames }: { space: Space; within?: string; names: readonly string[] },
    upload: Upload,
    options: PathOptions = {},
  ): Promise<{ item: Located; created: boolean }> {
    if (typedNames.length === 0) throw new Problem('invalid-name', 'The path names no file.');
    const { rootId, above } = await this.items.startOf(actor, space, within);
    checkDepth(above.length + typedNames.length);
    const names = [...above, ...typedNames.map(checkedName)];
    requireWritablePath(await locateDeepest(this.database, rootId, names), names, actor, options);
    const content = await this.intake.store(names.at(-1)!, upload);

    return this.writer.write(actor, async (change) => {
      const deepest = await this.takeDeepest(change, rootId, names);
      requireWritablePath(deepest, names, actor, options);
      await this.intake.confirm(content);
      if (deepest.depth === names.length) {
        return { item: await addVersion(change, deepest, content, options), created: false };
      }
      let parent = deepest;
      for (const name of names.slice(deepest.depth, -1)) {
        parent = change.draft(parent, { type: 'folder', name });
        await change.insert([parent]);
      }
      const item = change.draft(parent, { ...content, name: names.at(-1)!, version: FIRST_VERSION });
      await change.insert([item]);
      await recordVersions(change, [item], options.comment);
      return { item, created: true };
    });
  }

  async putVersion(actor: Actor, reference: string, upload: Upload, options: VersionOptions = {}): Promise<Located> {
    const found = await this.items.get(actor, reference, 'write');
    requireReplaceable(found, actor, options);
    const content = await this.intake.store(found.row.name, upload);
    return this.writer.write(actor, async (change) => {
      const item = await change.take(found.id, 'write');
      requireReplaceable(item, actor, options);
      await this.intake.confirm(content);
      return addVersion(change, item, content, options);
    });
  }

  /** Looks again after waiting for the document: meanwhile it may have been renamed, moved or deleted. */
  private async takeDeepest(change: ItemTransaction, rootId: string, names: string[]): Promise<Located> {
    for (let held: string | undefined; ;) {
      const deepest = await locateDeepest(change.sql, rootId, names);
      if (deepest.depth < names.length || deepest.id === held) return deepest;
      held = deepest.id;
      await change.hold(held);
    }
  }
}
