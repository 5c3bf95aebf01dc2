import { expect } from 'vitest';
import { temporaryFolder } from './cleanup.js';
import { ADMIN_PASSWORD } from './client.js';
import { passwordOf } from './office.js';
import { Program, type Outcome } from './program.js';

export const basic = (user: string): string =>
  `Basic ${Buffer.from(`${user}:${user === 'admin' ? ADMIN_PASSWORD : passwordOf(user)}`).toString('base64')}`;

export const lockinfo = (scope = 'exclusive'): string =>
  `<lockinfo xmlns="DAV:"><lockscope><${scope}/></lockscope><locktype><write/></locktype></lockinfo>`;

/** A WebDAV client that sends each request to the next of the nodes, and checks the status of the answer. */
export function davClient(urls: string[], user: string, mount = '/webdav') {
  let turn = 0;
  const href = (path: string): string => mount + path.split('/').map(encodeURIComponent).join('/');

  async function send(method: string, path: string, status: number, headers: object = {}, body?: string) {
    const response = await fetch(urls[turn++ % urls.length] + href(path), {
      method,
      headers: { authorization: basic(user), ...headers },
      body,
    });
    const text = await response.text();
    expect(response.status, `${method} ${path}: ${text}`).toBe(status);
    return { text, headers: response.headers };
  }

  const transfer =
    (method: string) =>
    (from: string, to: string, status = 201, headers = {}) =>
      send(method, from, status, { destination: href(to), ...headers });

  return {
    send,
    move: transfer('MOVE'),
    copy: transfer('COPY'),
    put: (path: string, body: string, status = 201, headers = {}) => send('PUT', path, status, headers, body),
    read: async (path: string) => (await send('GET', path, 200)).text,
    describe: async (path: string) => (await send('PROPFIND', path, 207, { depth: '0' })).text,
    /** The decoded paths in a folder, after its own. */
    async list(path: string, headers = {}) {
      const { text } = await send('PROPFIND', path, 207, { depth: '1', ...headers });
      const hrefs = [...text.matchAll(/<D:response><D:href>(.*?)</g)].slice(1);
      return hrefs.map(([, found]) => decodeURIComponent(found).slice(mount.length));
    },
    /** Returns the headers that submit the lock's token. */
    async lock(path: string, { scope = 'exclusive', status = 200, ...headers }: Record<string, unknown> = {}) {
      const answer = await send('LOCK', path, status as number, headers, lockinfo(scope as string));
      const token = answer.headers.get('lock-token') ?? '';
      return { if: `(${token})`, 'lock-token': token };
    },
  };
}

/** Runs the WebDAV conformance suites, in a folder of their own because they write logs there. */
export const litmus = async (url: string): Promise<Outcome> =>
  new Program('litmus', ['--keep-going', url, 'admin', ADMIN_PASSWORD], {}, { cwd: await temporaryFolder() }).ended;
