import { chainOf, type Ancestor, type ItemAction, type ItemEvent, type Permissions } from '#libs/repository';

const WORDS: Partial<Record<ItemAction, string>> = {
  'item.created': 'added',
  'item.copied': 'added',
  'item.updated': 'changed the description of',
  'item.renamed': 'renamed an item to',
  'item.moved': 'moved',
  'item.trashed': 'deleted',
  'item.purged': 'deleted for good',
  'item.restored': 'restored',
  'item.checked-out': 'checked out',
  'item.checked-in': 'checked in',
  'version.added': 'added a version of',
  'version.restored': 'restored a version of',
  'note.added': 'added a note to',
  'properties.set': 'changed the properties of',
  'properties.removed': 'changed the properties of',
};

/** Where the item is or was, with who watches that place and what decides whether they may see it. */
interface Place {
  path: string;
  subscribers: string[];
  chain: Permissions[];
}

export interface Notice {
  itemId: string;
  actor: string;
  /** What the actor did, to stand before the path. */
  deed: string;
  gone: boolean;
  places: Place[];
}

function placeOf(lineage: readonly Ancestor[], actor: string): Place {
  const names = lineage.slice(0, -1).map(({ name }) => name);
  const subscribers = new Set(lineage.flatMap((item) => item.subscribers).filter((name) => name !== actor));
  return { path: `/${names.reverse().join('/')}`, subscribers: [...subscribers], chain: chainOf(lineage) };
}

/** Undefined when nobody needs to hear of it. Nobody hears of their own changes. */
export function noticeOf({ action, actor, item, formerAncestors, incidental }: ItemEvent): Notice | undefined {
  const deed = WORDS[action];
  if (!deed || incidental) return undefined;
  const formerSelf = { ...item.row, name: item.row.trashed?.name ?? item.row.name };
  const places = [item.lineage, ...(formerAncestors ? [[formerSelf, ...formerAncestors]] : [])]
    .filter((lineage) => lineage.at(-1)!.root!.space !== 'trash')
    .map((lineage) => placeOf(lineage, actor.name))
    .filter(({ subscribers }) => subscribers.length > 0);
  const gone = action === 'item.trashed' || action === 'item.purged';
  return places.length > 0 ? { itemId: item.id, actor: actor.name, deed, gone, places } : undefined;
}
