import { Problem, type Actor } from '#libs/platform';
import type { ItemType, Lock } from './entities.js';
import { admits, coversOf } from './leases.js';
import { pathOf, type Ancestor, type Located } from './located.js';
import { checkDepth } from './names.js';

/** The values of `If-Match`: revisions, hashes of the bytes, or `*`. */
export type IfMatch = readonly string[] | undefined;

export function requireMatch({ row, label }: Located, ifMatch: IfMatch): void {
  if (!ifMatch || ifMatch.some((tag) => ['*', String(row.revision), row.sha256].includes(tag))) return;
  throw new Problem('precondition-failed', `${label} has changed: it is now at revision ${row.revision}.`);
}

export function lockedBy({ owner, checkedOut }: Pick<Lock, 'owner' | 'checkedOut'>, what: string): Problem {
  return new Problem('locked', `${what} is ${checkedOut ? 'checked out' : 'locked'} by ${owner}.`);
}

/** A lock on a folder keeps its list of names as it is. A deep one also counts for everything below. */
export function requireOpen(lineage: readonly Ancestor[], actor: Actor): void {
  const foreign = coversOf(lineage).find((cover) => !admits(cover, actor.name));
  if (foreign) throw lockedBy(foreign.lock, pathOf(lineage.slice(foreign.height)));
}

export const requireUnlocked = ({ lineage }: Located, actor: Actor): void => requireOpen(lineage, actor);

export function requireNotTrashed(item: Located): void {
  if (item.root.space === 'trash') throw new Problem('conflict', `${item.path} is in the trash. Restore it first.`);
}

/** What any change to an item's fields or bytes requires, beyond the right to it. */
export function requireEditable(item: Located, actor: Actor, ifMatch: IfMatch): void {
  requireNotTrashed(item);
  requireUnlocked(item, actor);
  requireMatch(item, ifMatch);
}

/** Roots and attachments keep their name, their place and their bytes. */
export function requireIndependent(item: Located): void {
  if (item.row.root) throw new Problem('conflict', 'The root of a space cannot be renamed, moved or deleted.');
  if (item.ancestors[0].type === 'mail') {
    throw new Problem('conflict', `${item.label} is part of a mail. Copy it to get a document of its own.`);
  }
}

export function requireContent(item: Located): string {
  if (item.row.sha256 === null) throw new Problem('conflict', `${item.label} is a ${item.row.type}, and has no bytes.`);
  return item.row.sha256;
}

export function requireRoomFor(parent: Located, type: ItemType): void {
  if (!parent.isContainer) throw new Problem('conflict', `${parent.label} is a ${parent.row.type}, not a folder.`);
  if (parent.root.space === 'trash') throw new Problem('conflict', 'Items reach the trash only by being deleted.');
  if (parent.root.space === 'categories' && type !== 'folder') {
    throw new Problem('conflict', 'The categories space holds only folders.');
  }
  checkDepth(parent.depth + 1);
}
