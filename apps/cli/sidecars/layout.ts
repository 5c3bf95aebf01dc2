// How OpenKM names the files of an export, and spells what is in their sidecars.
import type { Original } from '#libs/transfer';

export type Grant = NonNullable<Original['access']>[number];

export const SIDECAR_ENDING = '.okm';
export const VERSION_FILE = /^(.+)#v([^#]+)#$/s;
export const versionFileOf = (file: string, version: string): string => `${file}#v${version}#`;

export const withoutUnsafeCharacters = (name: string): string => name.replace(/[\\/:"*?<>|]/g, '');

/** Windows drops the dots and spaces at the end of a file's name. */
export const asOnWindows = (name: string): string => name.replace(/(?<![. ])[. ]+$/, '');

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&#34;', "'": '&#39;' };
const CHARACTERS = new Map(Object.entries(ENTITIES).map(([character, entity]) => [entity, character]));

export const encodeEntities = (text: string): string => text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
export const decodeEntities = (text: string): string =>
  text.replace(/&[#\w]+;/g, (entity) => CHARACTERS.get(entity) ?? entity);

/** From the lowest bit up. */
const RIGHTS = ['read', 'write', 'delete', 'security'] as const;
export const ALL_BITS = 15;

export const bitsOf = (rights: Grant['allow']): number =>
  rights.reduce((bits, right) => bits | (1 << RIGHTS.indexOf(right)), 0);
export const rightsOf = (bits: number): Grant['allow'] => RIGHTS.filter((_, place) => bits & (1 << place));

/** 1.9 comes before 1.10, and Z before AA. */
export function compareVersions(one: string, other: string): number {
  const [ones, others] = [one, other].map((name) => name.split('.').map((part) => part.replace(/^0+(?=.)/, '')));
  for (const [place, part] of ones.entries()) {
    const rival = others.at(place);
    if (rival === undefined) return 1;
    if (part !== rival) return part.length - rival.length || (part < rival ? -1 : 1);
  }
  return ones.length - others.length;
}
