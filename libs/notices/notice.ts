import { chainOf, pathOf, type Ancestor, type ItemAction, type ItemEvent, type Permissions } from '#libs/repository';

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

export interface Notice {
  subscriber: string;
  itemId: string;
  actor: string;
  /** What the actor did, to stand before the path. */
  deed: string;
  gone: boolean;
  /** Where the subscriber watches the item, now or before, with what decides whether they may see it there. */
  places: { path: string; chain: Permissions[] }[];
}

const placeOf = (lineage: readonly Ancestor[]): Notice['places'][number] => ({
  path: pathOf(lineage),
  chain: chainOf(lineage),
});

const subscribersOf = (lineage: readonly Ancestor[]): string[] => lineage.flatMap(({ subscribers }) => subscribers);

/** One for each subscriber, so that one failing mailbox affects nobody else. Nobody hears of their own changes. */
export function noticesOf({ action, actor, item, formerAncestors, incidental, details }: ItemEvent): Notice[] {
  const deed = WORDS[action];
  // What is moved over from another system is no news to those who subscribed to it there.
  if (!deed || incidental || (details && 'imported' in details)) return [];
  const formerSelf = { ...item.row, name: item.row.trashed?.name ?? item.row.name };
  const lineages = [item.lineage, ...(formerAncestors ? [[formerSelf, ...formerAncestors]] : [])].filter(
    (lineage) => lineage.at(-1)!.root!.space !== 'trash',
  );
  const gone = action === 'item.trashed' || action === 'item.purged';
  return [...new Set(lineages.flatMap(subscribersOf))]
    .filter((subscriber) => subscriber !== actor.name)
    .map((subscriber) => {
      const places = lineages.filter((lineage) => subscribersOf(lineage).includes(subscriber)).map(placeOf);
      return { subscriber, itemId: item.id, actor: actor.name, deed, gone, places };
    });
}
