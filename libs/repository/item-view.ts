import type { Actor } from '#libs/platform';
import type { Item } from '#libs/plugin-api';
import type { Located } from './located.js';

/** What the API, plugins and scripts see of an item. */
export function itemView(item: Located, actor: Actor): Item {
  const { row, root } = item;
  return {
    id: row.id,
    revision: row.revision,
    type: row.type,
    name: row.name,
    space: root.space,
    spaceOwner: root.owner ?? null,
    path: item.path,
    parentId: row.parentId,
    mimeType: row.mimeType,
    size: row.size,
    sha256: row.sha256,
    version: row.version,
    title: row.title,
    description: row.description,
    keywords: row.keywords,
    categories: row.categories,
    properties: row.properties,
    mail: row.mail,
    lock: row.lock && { owner: row.lock.owner, since: row.lock.since, checkedOut: row.lock.checkedOut },
    trashed: row.trashed && { at: row.trashed.at, space: row.trashed.space, path: row.trashed.path },
    createdAt: row.createdAt.toISOString(),
    createdBy: row.createdBy,
    modifiedAt: row.modifiedAt.toISOString(),
    modifiedBy: row.modifiedBy,
    extraction: row.extractionState && { state: row.extractionState, reason: row.extractionReason },
    rights: item.rightsOf(actor),
  };
}
