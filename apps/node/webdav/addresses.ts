import { isUtf8 } from 'node:buffer';
import { Problem } from '#libs/platform';

export const MOUNTS = ['/webdav', '/OpenKM/webdav'] as const;

export interface Address {
  mount: (typeof MOUNTS)[number];
  /** As the client spelt them. */
  names: readonly string[];
}

/** Some clients leave a `%` or a letter unescaped in a header, whose bytes Node hands over as Latin-1. */
function decode(part: string): string {
  const unescaped = part.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const bytes = Buffer.from(unescaped, 'latin1');
  if (bytes.includes(0)) throw new Problem('invalid-name', 'A name contains a NUL character.');
  return isUtf8(bytes) ? bytes.toString() : unescaped;
}

/** Of a path or a whole URL. No client sends a fragment, so a bare `#` is part of a name. */
export function addressOf(url: string): Address | undefined {
  const [path] = url.replace(/^https?:\/\/[^/]*/i, '').split('?');
  const parts = path.split('/').filter(Boolean).map(decode);
  for (const mount of MOUNTS) {
    const start = mount.split('/').slice(1);
    if (start.every((part, n) => part === parts[n])) return { mount, names: parts.slice(start.length) };
  }
  return undefined;
}

export function hrefOf({ mount, names }: Address, isCollection: boolean): string {
  const parts = names.map((name) => encodeURIComponent(name).replaceAll('%3A', ':'));
  return [mount, ...parts, ...(isCollection ? [''] : [])].join('/');
}

export const below = ({ mount, names }: Address, name: string): Address => ({ mount, names: [...names, name] });

export const above = ({ mount, names }: Address, levels: number): Address => ({
  mount,
  names: names.slice(0, Math.max(0, names.length - levels)),
});

export const pathOf = ({ mount, names }: Address): string => [mount, ...names].join('/');
