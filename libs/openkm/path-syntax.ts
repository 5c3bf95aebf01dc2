import type { Located, Space } from '#libs/repository';

export const CONTEXTS = ['root', 'categories', 'templates', 'thesaurus', 'personal', 'mail', 'trash'] as const;
export type Context = (typeof CONTEXTS)[number];

/** Where each context lies. Two have no space of their own, and are a folder at the top of another. */
export const HOMES: Record<Context, { space: Space; folder?: string }> = {
  root: { space: 'shared' },
  categories: { space: 'categories' },
  templates: { space: 'templates' },
  thesaurus: { space: 'categories', folder: 'OpenKM thesaurus' },
  personal: { space: 'personal' },
  mail: { space: 'personal', folder: 'OpenKM mail' },
  trash: { space: 'trash' },
};

export interface OkmPath {
  context: Context;
  /** The user in `/okm:personal/{user}`, and likewise in `mail` and `trash`. */
  owner?: string;
  names: string[];
}

export const isPerUser = (context: Context): boolean => ['personal', 'trash'].includes(HOMES[context].space);

/** `/okm:personal`, `/okm:mail` and `/okm:trash` themselves are no items: they only hold a folder for each user. */
export const isBase = ({ context, owner }: OkmPath): boolean => isPerUser(context) && owner === undefined;

/** Takes the text or its parts, with `okm:` or `okm_`. Undefined unless it starts with a context. */
export function parseOkmPath(path: string | readonly string[]): OkmPath | undefined {
  const [first, ...names] = (typeof path === 'string' ? path.split('/') : path).filter(Boolean);
  const context = CONTEXTS.find((name) => first === `okm:${name}` || first === `okm_${name}`);
  if (!context) return undefined;
  return isPerUser(context) ? { context, owner: names.shift(), names } : { context, names };
}

export function formatOkmPath({ context, owner, names }: OkmPath): string {
  return [`/okm:${context}`, ...(owner === undefined ? [] : [owner]), ...names].join('/');
}

export function okmPlaceOf({ root, path, lineage }: Located): OkmPath {
  const names = path.split('/').filter(Boolean);
  const top = lineage.at(-2)?.type === 'folder' ? names[0] : undefined;
  const inSpace = CONTEXTS.filter((context) => HOMES[context].space === root.space);
  const nested = top && inSpace.find((context) => HOMES[context].folder === top);
  return { context: nested || inSpace[0], owner: root.owner, names: nested ? names.slice(1) : names };
}

/** Such as `/okm:root/Contracts/a.pdf`, with the names as they are stored. */
export const okmPathOf = (item: Located): string => formatOkmPath(okmPlaceOf(item));

/** Whether it is the top of a context. Listings in OpenKM's layout leave out the two that lie inside another. */
export const isContextFolder = (item: Located): boolean => okmPlaceOf(item).names.length === 0;
