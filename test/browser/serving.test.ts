import supertest from 'supertest';
import { beforeAll, expect, test } from 'vitest';
import { startNode } from '../support/index.js';

let url: string;
const get = (path: string) => supertest(url).get(path);

beforeAll(async () => {
  ({ url } = await startNode());
});

test('every address of the interface gives the page, under a strict policy with a fresh nonce', async () => {
  const nonces = new Set();
  for (const path of ['/', '/items/root?view=grid', '/admin/users', '/apiary']) {
    const { text, headers } = await get(path).expect(200).expect('content-type', /html/);
    const policy = headers['content-security-policy'];
    expect(policy).toMatch(/^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
    expect(policy).not.toContain('unsafe');
    const nonce = /'nonce-(.+?)'/.exec(policy)![1];
    expect(text).toContain(`nonce="${nonce}"`);
    nonces.add(nonce);
  }
  expect(nonces.size).toBe(4);
});

test('assets are compressed, and cached for good', async () => {
  const script = /src="(\/assets\/.+?\.js)"/.exec((await get('/')).text)![1];
  await get(script)
    .expect(200)
    .expect('content-type', /javascript/)
    .expect('content-encoding', 'gzip')
    .expect('cache-control', /max-age=31536000, immutable/);
});

test.each([
  ...['/api', '/api/v1/nothing', '/healthz/x', '/readyz/x', '/metrics/x', '/rest/x', '/OpenKM/x', '/services/x'],
  ...['/webdav/x', '/assets/gone.js', '/assets/..%2f.sources', '/assets/'],
])('%s is not the page', async (path) => {
  const { status, type } = await get(path);
  expect([401, 404]).toContain(status);
  expect(type).not.toBe('text/html');
});
