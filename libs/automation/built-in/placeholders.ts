import { parse } from 'node:path/posix';
import type { Variables } from '#libs/plugin-api';

function valueOf(key: string, variables: Variables, baseUrl?: string): string | undefined {
  const { name = '', item, propertyGroups = {} } = variables;
  const today = new Date().toISOString().slice(0, 10);
  const known: Record<string, unknown> = {
    ...{ stem: parse(name).name, extension: parse(name).ext, id: item?.id },
    ...{ date: today, year: today.slice(0, 4), month: today.slice(5, 7) },
    link: item && baseUrl && `${baseUrl.replace(/\/$/, '')}/items/${item.id}`,
  };
  for (const each of [
    'name',
    'path',
    'sourcePath',
    'title',
    'version',
    'user',
    'event',
    'noteText',
    'virus',
  ] as const) {
    known[each] = variables[each];
  }
  const values = Object.hasOwn(known, key)
    ? known
    : Object.values(propertyGroups).find((group) => Object.hasOwn(group, key));
  if (!values) return key.startsWith('okp:') ? '' : undefined;
  return [(values[key] ?? '') as string | string[]].flat().join(', ');
}

/** Replaces `{name}`, `{okp:invoice.number}` and the like, once: what a value holds is never a placeholder. */
export function filled(
  template: unknown,
  variables: Variables,
  { baseUrl, escape = (text) => text }: { baseUrl?: string; escape?: (text: string) => string } = {},
): string {
  if (typeof template !== 'string') return '';
  return template.replace(/\{([^{}\s]+)\}/g, (whole, key: string) => {
    const value = valueOf(key, variables, baseUrl);
    return value === undefined ? whole : escape(value);
  });
}

/** For values that become part of a name, and must not become a path. */
export const INTO_NAME = { escape: (text: string): string => text.replace(/[/\p{Cc}]/gu, '-') };
