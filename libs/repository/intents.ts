import { isDeepStrictEqual } from 'node:util';
import type { Actor } from '#libs/platform';
import type { ItemType } from './entities.js';
import type { Located } from './located.js';

export type IntentKind =
  | ('create' | 'update' | 'restore-version' | 'rename' | 'move' | 'trash' | 'purge')
  | `properties.${'add' | 'set' | 'remove'}`
  | `note.${'add' | 'change' | 'remove'}`;

export interface IntentValues {
  name?: string;
  title?: string | null;
  keywords?: string[];
  categories?: string[];
  createdAt?: string;
  mimeType?: string;
  /** Where the new bytes wait. */
  file?: string;
  size?: number;
  version?: string;
  group?: string;
  /** As they were sent: not yet validated, nor merged with the stored ones. */
  properties?: Record<string, unknown>;
  noteId?: string;
  noteText?: string;
}

/** A write that is authorised and has not begun. */
export interface Intent<Values extends IntentValues = IntentValues> {
  kind: IntentKind;
  actor: Actor;
  type: ItemType;
  /** Absent for `create`. */
  item?: Located;
  /** The new parent or, if that is yet to be made, the nearest folder above it. */
  destination?: Located;
  /** Where the item will be, if it is created or moved. */
  path?: string;
  /** What a hook may amend, by assigning to it. */
  values: Values;
}

export interface BeforeHook {
  /** While no hook watches a kind, writes of that kind do no extra work. */
  watches(kind: IntentKind): boolean;
  /** Refuses by throwing. */
  review(intent: Intent): Promise<void>;
}

export const pathIn = ({ path }: Located, ...names: string[]): string => [path.replace(/\/$/, ''), ...names].join('/');

export const blankDescription = (name: string): IntentValues => ({
  name,
  title: null,
  keywords: [],
  categories: [],
  createdAt: new Date().toISOString(),
});

export function descriptionOf({ row: { name, title, keywords, categories } }: Located): IntentValues {
  return { name, title, keywords: [...keywords], categories: [...categories] };
}

/** Only what the hooks changed, so that a write does not undo what another made of the rest meanwhile. */
export function amended(offered: IntentValues, values: IntentValues): IntentValues {
  const changed = ([key, value]: [string, unknown]): boolean => !isDeepStrictEqual(value, offered[key as 'name']);
  return Object.fromEntries(Object.entries(values).filter(changed));
}
