import { Problem } from '#libs/platform';

/** What an administrator may give as a host. The error never repeats it, since it may hold a password. */
export function baseAddress(given: string): URL {
  const url = URL.parse(given);
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Problem('bad-request', 'url: give an address such as https://erp.example.com/api.');
  }
  if (url.username || url.password || /[?#]/.test(given)) {
    throw new Problem(
      'bad-request',
      'url: leave out the user, the password and the query. Put secrets in the headers.',
    );
  }
  return url;
}

/** Some servers decode a path before they resolve it, or drop what follows a semicolon. */
const CLIMBS = /(\/|%(25)*(2f|5c))(\.|%(25)*2e){2}($|[/;]|%(25)*(2f|5c|3b|00))/i;

const withoutSlash = (path: string): string => path.replace(/\/$/, '');

export function isBelow(url: URL, base: URL): boolean {
  const top = withoutSlash(base.pathname);
  const sameServer = url.protocol === base.protocol && url.host === base.host && !url.username && !url.password;
  return sameServer && `${url.pathname}/`.startsWith(`${top}/`) && !CLIMBS.test(url.pathname);
}

/** `path` goes after the base, or is a whole address, as links to next pages are. */
export function addressAt(base: URL, path: string): URL | null {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(path)) return URL.parse(path);
  if (path === '' || path.startsWith('?')) return URL.parse(base.href + path);
  return URL.parse(`${withoutSlash(base.href)}/${path.replace(/^\//, '')}`);
}
