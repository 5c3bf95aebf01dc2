import { isDeepStrictEqual } from 'node:util';
import type { ItemRow } from '#libs/repository';

export type Metadata = Pick<ItemRow, 'title' | 'description' | 'keywords' | 'properties' | 'notes'>;

export const NO_METADATA: Metadata = { title: null, description: null, keywords: [], properties: {}, notes: [] };

const metadataOf = ({ title, description, keywords, properties, notes }: Metadata): Metadata => ({
  ...{ title, description, keywords, properties, notes },
});

export const differingFields = (one: Metadata, other: Metadata): (keyof Metadata)[] =>
  (Object.keys(NO_METADATA) as (keyof Metadata)[]).filter((field) => !isDeepStrictEqual(one[field], other[field]));

/** Leaves the groups that are not defined here as they were in `base`, and names them. */
export function withinGroups(
  wanted: Metadata,
  base: Metadata,
  defined: Set<string>,
): { known: Metadata; lacking: string[] } {
  const held = new Map(Object.entries(base.properties));
  const groups = new Map(Object.entries(wanted.properties));
  const lacking = [...groups.keys()].filter(
    (name) => !defined.has(name) && !isDeepStrictEqual(groups.get(name), held.get(name)),
  );
  for (const name of lacking) {
    if (held.has(name)) groups.set(name, held.get(name)!);
    else groups.delete(name);
  }
  return { known: { ...metadataOf(wanted), properties: Object.fromEntries(groups) }, lacking };
}

/**
 * Takes what the source has changed since `base` into `local`: each field, property group and note by itself.
 * Where both sides changed the same one the source wins, and the conflict quotes what was here.
 */
export function mergeMetadata(
  base: Metadata,
  local: Metadata,
  source: Metadata,
): { merged: Metadata; conflicts: string[] } {
  const conflicts: string[] = [];
  function merge<T>(what: string, pick: (side: Metadata) => T): T {
    const [before, ours, theirs] = [base, local, source].map(pick);
    if (isDeepStrictEqual(theirs, before)) return ours;
    if (ours && !isDeepStrictEqual(ours, before) && !isDeepStrictEqual(ours, theirs)) {
      conflicts.push(`The source's ${what} replaced the one set here: ${JSON.stringify(ours)}.`);
    }
    return theirs;
  }
  function mergeEach<T>(what: (key: string) => string, pairs: (side: Metadata) => [string, T][]): [string, T][] {
    const maps = new Map([base, local, source].map((side) => [side, new Map(pairs(side))]));
    return [...new Set([...maps.get(source)!.keys(), ...maps.get(local)!.keys()])].flatMap((key): [string, T][] => {
      const value = merge(what(key), (side) => maps.get(side)!.get(key));
      return value === undefined ? [] : [[key, value]];
    });
  }
  const groups = mergeEach(
    (name) => `group ${name}`,
    ({ properties }) => Object.entries(properties),
  );
  const notes = mergeEach(
    () => 'note',
    (side) => side.notes.map((note) => [note.id, note] as const),
  );
  const merged = {
    title: merge('title', ({ title }) => title),
    description: merge('description', ({ description }) => description),
    keywords: merge('list of keywords', ({ keywords }) => keywords),
    properties: Object.fromEntries(groups),
    notes: notes.map(([, note]) => note),
  };
  return { merged, conflicts };
}
