import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import supertest from 'supertest';
import { describe, expect, test } from 'vitest';
import { installation } from '../../apps/cli/launcher/installation.js';
import { reservePort } from '../../apps/cli/launcher/ports.js';
import { requirePrograms } from '../../apps/cli/launcher/programs.js';
import { ADMIN_PASSWORD, Program, startBalancer, temporaryFolder, waitFor } from '../support/index.js';
import { startResolver } from '../support/resolver.js';
import { serve, startStandIn } from '../support/stand-in.js';

const IMPATIENT = { LB_READ_TIMEOUT: '400ms' };
const PAUSE_MS = 900;
const SLOWLY = `delay=${PAUSE_MS}`;

async function balanced(env = {}, names = ['a', 'b', 'c']) {
  const nodes = await Promise.all(names.map((name) => startStandIn(name)));
  const { url } = await startBalancer(nodes, env);
  return { nodes, url, received: () => nodes.flatMap((node) => node.received) };
}

async function whoAnswers(url, times, cookie = '') {
  const names = [];
  while (names.length < times) names.push((await supertest(url).get('/').set('cookie', cookie).expect(200)).body.name);
  return names;
}

const servedBy = (url, names) =>
  waitFor(`${names} share the requests`, async () => {
    expect([...new Set(await whoAnswers(url, 8))].sort()).toEqual(names);
    return true;
  });

const cookieOf = (url, name) =>
  waitFor(`${name} answers`, async () => {
    const { body, headers } = await supertest(url).get('/');
    return body.name === name && headers['set-cookie'][0].split(';')[0];
  });

describe('spreading requests', () => {
  test('nodes take turns', async () => {
    const { url } = await balanced();
    const names = await whoAnswers(url, 9);
    expect(names.slice(0, 3).sort()).toEqual(['a', 'b', 'c']);
    expect(names.slice(3)).toEqual(names.slice(0, 6));
  });

  test('a cookie keeps a client on its node, and the node never sees it', async () => {
    const { url } = await balanced();
    const first = await supertest(url).get('/');
    expect(first.headers['set-cookie'][0]).toMatch(/^SERVERID=\w+; path=\/; HttpOnly; SameSite=Lax$/);
    const cookie = await cookieOf(url, 'b');
    expect(await whoAnswers(url, 4, cookie)).toEqual(['b', 'b', 'b', 'b']);
    const { body } = await supertest(url).get('/').set('cookie', `${cookie}; session=1`);
    expect(body.cookie).toBe('session=1');
  });

  test('a node that is not ready gets nothing until it is again', async () => {
    const { url, nodes } = await balanced();
    const cookie = await cookieOf(url, 'b');
    nodes[1].ready = false;
    await servedBy(url, ['a', 'c']);
    expect(await whoAnswers(url, 2, cookie)).not.toContain('b');
    nodes[1].ready = true;
    await servedBy(url, ['a', 'b', 'c']);
  });

  test('with no node, the answer is a problem like those of the API', async () => {
    const { url, nodes } = await balanced();
    for (const node of nodes) node.close();
    const { body } = await supertest(url).get('/').expect(503).expect('content-type', 'application/problem+json');
    expect(body.code).toBe('no-node-ready');
  });

  test("two balancers on the same nodes honour each other's cookies", async () => {
    const key = { LB_COOKIE_KEY: 'the same on both' };
    const { url, nodes } = await balanced(key);
    const second = await startBalancer(nodes.toReversed(), key);
    await servedBy(second.url, ['a', 'b', 'c']);
    for (const { name } of nodes)
      expect(await whoAnswers(second.url, 2, await cookieOf(url, name))).toEqual([name, name]);
  });

  test('nodes are found in DNS as they come and go', async () => {
    const port = await reservePort();
    const hosts = { a: '127.0.0.2', b: '127.0.0.3', c: '127.0.0.4' };
    for (const [name, host] of Object.entries(hosts)) await startStandIn(name, host, port);
    let listed = [];
    const resolver = await startResolver('node', () => listed);
    const { url } = await startBalancer([], { LB_DNS: resolver, LB_NODES: `node:${port}` });
    await supertest(url).get('/').expect(503);

    listed = [hosts.a, hosts.b];
    await servedBy(url, ['a', 'b']);
    const cookie = await cookieOf(url, 'b');
    listed = [hosts.c, hosts.b, hosts.a];
    await servedBy(url, ['a', 'b', 'c']);
    expect(await whoAnswers(url, 3, cookie)).toEqual(['b', 'b', 'b']);
    listed = [hosts.c];
    await servedBy(url, ['c']);
  });
});

describe('a failing node', () => {
  test.for(['hang', 'drop', 'unavailable'])('fault "%s": a read goes to another node', async (fault) => {
    const { url, nodes } = await balanced(IMPATIENT);
    const cookie = await cookieOf(url, 'a');
    nodes[0].fault = fault;
    for (const method of ['get', 'propfind']) {
      const { body } = await supertest(url)[method]('/read').set('cookie', cookie).expect(200);
      expect(nodes[0].received).toContain(`${method.toUpperCase()} /read`);
      expect(body.name).not.toBe('a');
    }
  });

  test.for(['post', 'put', 'patch', 'delete', 'move'])('a %s that was sent is not sent again', async (method) => {
    const { url, nodes, received } = await balanced();
    for (const node of nodes) node.fault = 'drop';
    const { body } = await supertest(url)[method]('/write').send('text').expect(502);
    expect(body.code).toBe('node-failed');
    expect(received()).toHaveLength(1);
  });

  test('a write that could not be sent goes to another node', async () => {
    const { url, nodes } = await balanced();
    const cookie = await cookieOf(url, 'a');
    nodes[0].close();
    await supertest(url).post('/write').set('cookie', cookie).send('text').expect(200);
  });
});

describe('slow requests', () => {
  test('writes and the reads that take long are waited for, and sent once', async () => {
    const { url, received } = await balanced(IMPATIENT);
    const requests = [
      ...['preview', 'thumbnail', 'convert', 'pages/12', 'zip', 'export'].map((end) => `GET /api/v1/items/1/${end}?`),
      'GET /api/v1/cluster/index?',
      'GET /OpenKM/services/rest/content-replication/changes?',
      'PUT /api/v1/files/a.pdf?wait=indexed&',
      'POST /api/v1/replication/run?',
    ].map((start) => start + SLOWLY);
    await Promise.all(
      requests
        .map((request) => request.split(' '))
        .map(([method, path]) => supertest(url)[method.toLowerCase()](path).expect(200)),
    );
    expect(received().sort()).toEqual(requests.sort());
  });

  test('an upload and a download may pause for longer than a node may be silent', async () => {
    const half = Buffer.alloc(16 * 2 ** 20);
    const mirror = await serve(async (incoming, response) => response.end(await buffer(incoming)));
    const download = await serve((incoming, response) => response.end(incoming.url === '/readyz' ? '' : half));
    const twice = async ({ url }) =>
      (
        await startBalancer(
          ['a', 'b'].map((name) => ({ name, url })),
          IMPATIENT,
        )
      ).url;

    const upload = request(await twice(mirror), { method: 'PUT' });
    upload.write(half);
    const [paused] = await once(request(await twice(download)).end(), 'response');
    await sleep(PAUSE_MS);
    const [echo] = await once(upload.end(half), 'response');
    expect((await buffer(echo)).length).toBe(2 * half.length);
    expect((await buffer(paused)).length).toBe(half.length);
  });

  test('an ordinary read that is slow on every node is given up', async () => {
    const { url } = await balanced(IMPATIENT);
    const { body } = await supertest(url).get(`/api/v1/search?${SLOWLY}`).expect(504);
    expect(body.code).toBe('node-timeout');
  });

  test('the only node is waited for', async () => {
    const { url, received } = await balanced(IMPATIENT, ['a']);
    await supertest(url).get(`/api/v1/search?${SLOWLY}`).expect(200);
    expect(received()).toHaveLength(1);
  });
});

describe('trust', () => {
  test("forwarded headers are the balancer's own", async () => {
    const { url } = await balanced();
    const { body } = await supertest(url).get('/').set({
      'X-Forwarded-For': '192.0.2.1',
      'x-forwarded-proto': 'https',
      'X-FORWARDED-HOST': 'example.org',
      Forwarded: 'for=192.0.2.1',
    });
    const forwarded = Object.entries(body).filter(([name]) => name.includes('forwarded'));
    expect(Object.fromEntries(forwarded)).toEqual({ 'x-forwarded-for': '127.0.0.1', 'x-forwarded-proto': 'http' });
    expect(body.host).toBe(new URL(url).host);
  });

  test('with a certificate it serves HTTPS, and tells the nodes', async () => {
    const pem = join(await temporaryFolder(), 'site.pem');
    const options = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=site -addext subjectAltName=IP:127.0.0.1'.split(' ');
    await new Program('openssl', [...options, '-keyout', `${pem}.key`, '-out', pem]).ended;
    const { url } = await balanced({ LB_CERTIFICATE: pem });
    const { body } = await supertest(url.replace('http', 'https'))
      .get('/')
      .ca(await readFile(pem));
    expect(body['x-forwarded-proto']).toBe('https');
  });

  test.for([ADMIN_PASSWORD, `"$HOME" #(a,b):\\'é`])('/stats takes only its password, %s', async (password) => {
    const { url } = await balanced({ LB_STATS_PASSWORD: password });
    await supertest(url).get('/stats').expect(401);
    await supertest(url).get('/stats').auth('admin', '').expect(401);
    await supertest(url).get('/stats').auth('admin', password.slice(0, -1)).expect(401);
    const { text } = await supertest(url).get('/stats;csv').auth('admin', password).expect(200);
    expect(text).toMatch(/^nodes,a,/m);
  });

  test('an empty password closes /stats', async () => {
    const { url } = await balanced({ LB_STATS_PASSWORD: '' });
    await supertest(url).get('/stats').auth('admin', '').expect(403);
  });

  test.for(['LB_STATS_PASSWORD', 'LB_COOKIE_KEY'])('it does not start without %s', async (name) => {
    const env = { LB_BIND: '127.0.0.1:8080', LB_STATS_PASSWORD: 'a', LB_COOKIE_KEY: 'b', [name]: undefined };
    const [haproxy] = requirePrograms('haproxy');
    const { code, stderr } = await new Program(haproxy, ['-c', '-f', installation.balancerConfiguration], env).ended;
    expect(code).toBe(1);
    expect(stderr).toContain(`${name} is not set`);
  });
});
