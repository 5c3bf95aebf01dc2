import type { Item, Variables } from '#libs/plugin-api';
import type { Ancestor } from '#libs/repository';

/** The variables that only repeat what the item holds. */
export function variablesOf(item: Item): Partial<Variables> {
  const { name, title, keywords, categories, createdAt, properties, mimeType, size, version, mail } = item;
  return {
    ...{ item, name, title, keywords, categories, createdAt, propertyGroups: properties },
    ...(mimeType !== null && { mimeType, size: size!, version: version! }),
    ...(mail && { mail }),
  };
}

export const idsOf = (lineage: readonly Ancestor[]): string[] => lineage.map(({ id }) => id);
