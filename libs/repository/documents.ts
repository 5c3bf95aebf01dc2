import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { batchReads, Problem, type Actor } from '#libs/platform';
import type { Increment } from '#libs/plugin-api';
import { ContentIntake, type StoredContent, type Upload } from './content-intake.js';
import { checkedDescription } from './descriptions.js';
import type { ItemRow, Space } from './entities.js';
import {
  requireContent,
  requireEditable,
  requireIndependent,
  requireRoomFor,
  requireUnlocked,
  type IfMatch,
} from './guards.js';
import type { ItemTransaction, Revision } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import type { Located } from './located.js';
import { checkDepth, checkedName } from './names.js';
import { draftDocument, NewDocuments } from './new-documents.js';
import { freeName, locateDeepest, locateEachDeepest, locateWhere, type RootedPath } from './queries.js';
import { UploadReview, type Amendments, type InitialValues } from './upload-review.js';
import { dropEmptyVersion, nextVersion, recordVersions } from './version-rows.js';

interface VersionOptions {
  comment?: string;
  ifMatch?: IfMatch;
  /** Also ends the actor's check-out. */
  checkIn?: boolean;
  increment?: Increment;
  /** An empty version that the actor has just made is replaced: some clients send one ahead of the content. */
  fillsEmpty?: boolean;
}

interface PathOptions extends VersionOptions {
  /** Refuse to add a version to a document that is there. */
  onlyNew?: boolean;
  /** What a new document starts with. */
  initial?: InitialValues;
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
  content: StoredContent & Partial<ItemRow>,
  { comment, checkIn, increment, fillsEmpty }: VersionOptions = {},
): Promise<Located> {
  const filled = fillsEmpty && (await dropEmptyVersion(change, before));
  const version = filled ? before.row.version! : await nextVersion(change, before, increment);
  const item = await replaceContent(
    change,
    before,
    { ...content, version, ...(checkIn && { lock: null }) },
    { action: checkIn ? 'item.checked-in' : 'version.added', details: { version, comment } },
  );
  await recordVersions(change, [item], [comment]);
  return item;
}

/** `deepest` is as much of the path as exists. */
function requireWritablePath(deepest: Located, names: string[], actor: Actor, options: PathOptions): void {
  const path = `/${names.join('/')}`;
  deepest.require(actor, 'write', path);
  if (deepest.depth < names.length) {
    requireRoomFor(deepest, 'document');
    requireUnlocked(deepest, actor);
    if (options.ifMatch) throw new Problem('precondition-failed', `If-Match was given, but ${path} does not exist.`);
  } else if (options.onlyNew) {
    throw new Problem('precondition-failed', `${deepest.label} exists already.`);
  } else {
    requireReplaceable(deepest, actor, options);
  }
}

/** The hooks saw a new document and it has become a new version, or the reverse. They must see it again. */
class Overtaken extends Error {}

function unlessOvertaken(error: unknown): undefined {
  if (!(error instanceof Overtaken)) throw error;
}

/** Uploads. Each is checked before a byte is read, and again in the transaction that records it. */
@Injectable()
export class Documents {
  private readonly deepest = batchReads((paths: RootedPath[]) => locateEachDeepest(this.database, paths));

  constructor(
    private readonly database: Database,
    private readonly intake: ContentIntake,
    private readonly items: Items,
    private readonly newDocuments: NewDocuments,
    private readonly review: UploadReview,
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
    for (let bytes = upload; ;) {
      const found = await this.deepest({ rootId, names });
      requireWritablePath(found, names, actor, options);
      const missing = names.slice(found.depth);
      const { content, amendments } = await this.review.take(actor, found, missing, bytes, options.initial);

      if (missing.length === 1) {
        const check = (folder: Located): void => requireWritablePath(folder, names, actor, options);
        const { comment } = options;
        const item = await this.newDocuments.add({
          actor,
          rootId,
          names,
          content,
          values: amendments.document,
          comment,
          check,
        });
        if (item) return { item, created: true };
      }
      const stored = await this.writer
        .write(actor, async (change) => {
          const deepest = await this.takeDeepest(change, rootId, names);
          requireWritablePath(deepest, names, actor, options);
          const exists = deepest.depth === names.length;
          if (amendments.reviewed && exists !== (found.depth === names.length)) throw new Overtaken();
          await this.intake.confirm(content);
          if (exists)
            return { item: await this.replace(change, deepest, content, amendments, options), created: false };
          const item = await this.create(change, deepest, names.slice(deepest.depth), content, amendments);
          await recordVersions(change, [item], [options.comment]);
          return { item, created: true };
        })
        .catch(unlessOvertaken);
      if (stored) return stored;
      bytes = await this.intake.asUpload(content);
    }
  }

  async putVersion(actor: Actor, reference: string, upload: Upload, options: VersionOptions = {}): Promise<Located> {
    const found = await this.items.get(actor, reference, 'write');
    requireReplaceable(found, actor, options);
    const { content, amendments } = await this.review.take(actor, found, [], upload);
    return this.writer.write(actor, async (change) => {
      const item = await change.take(found.id, 'write');
      requireReplaceable(item, actor, options);
      await this.intake.confirm(content);
      return this.replace(change, item, content, amendments, options);
    });
  }

  private async replace(
    change: ItemTransaction,
    item: Located,
    content: StoredContent,
    { document }: Amendments,
    options: VersionOptions,
  ): Promise<Located> {
    return addVersion(change, item, { ...content, ...(await checkedDescription(change, document, item.row)) }, options);
  }

  private async create(
    change: ItemTransaction,
    deepest: Located,
    missing: string[],
    content: StoredContent,
    { document, folders }: Amendments,
  ): Promise<Located> {
    let parent = deepest;
    for (const name of missing.slice(0, -1)) {
      const described = await checkedDescription(change, folders.get(parent.depth + 1) ?? {});
      parent = change.draft(parent, { type: 'folder', name, ...described });
      await change.insert([parent]);
    }
    const name = document.name ? await freeName(change.sql, parent.id, checkedName(document.name)) : missing.at(-1)!;
    const item = await draftDocument(change, parent, name, content, document);
    await change.insert([item]);
    return item;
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
