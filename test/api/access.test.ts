import { randomUUID } from 'node:crypto';
import supertest from 'supertest';
import { beforeAll, expect, test } from 'vitest';
import {
  ADMIN_PASSWORD,
  client,
  expectProblem,
  newFolder,
  newUser,
  passwordOf,
  restrict,
  startNode,
  store,
} from '../support/index.js';

let node, admin, anonymous;
beforeAll(async () => {
  node = await startNode({ env: { CHANCERY_LOG_LEVEL: 'debug', CHANCERY_TRUSTED_PROXIES: 'loopback' } });
  [admin, anonymous] = [client(node.url), client(node.url, null)];
});

test('every route has an access rule, and keeps to it', async () => {
  await newUser(node.url, 'walker');
  const { paths } = (await anonymous.get('/openapi.json').expect(200)).body;
  const open = [];
  for (const [template, methods] of Object.entries(paths)) {
    for (const [method, { 'x-access': access }] of Object.entries(methods).filter(([key]) => key !== 'parameters')) {
      const route = `${method} ${template}`;
      const call = () => supertest(node.url)[method](template.replace(/{\w+}/g, randomUUID()));
      expect(['public', 'user', 'admin'], route).toContain(access);
      if (access === 'public') open.push(route);
      else expect((await call()).status, route).toBe(401);
      const { status, headers } = await call().auth('walker', passwordOf('walker'));
      expect(status === 403, route).toBe(access === 'admin');
      expect(status, route).toBeLessThan(500);
      expect(headers['x-chancery-node'], route).toBeTruthy();
    }
  }
  expect(open.sort()).toEqual(['get /healthz', 'get /metrics', 'get /readyz', 'post /api/v1/session']);
});

test('a new password, a lost role and a deactivation hold at the next request', async () => {
  const before = await newUser(node.url, 'deputy', { roles: ['ROLE_ADMIN'] });
  await before.get('/users').expect(200);
  await expectProblem(before.put('/me/password').send({ current: 'wrong', password: 'x' }), 403, 'forbidden');
  await before
    .put('/me/password')
    .send({ current: passwordOf('deputy'), password: 'pässword: new' })
    .expect(204);
  await before.get('/me').expect(401);
  const after = client(node.url, 'Deputy', 'pässword: new');
  await admin
    .patch('/users/deputy')
    .send({ roles: ['ROLE_USER'] })
    .expect(200);
  await after.get('/users').expect(403);
  await admin.patch('/users/deputy').send({ active: false }).expect(200);
  await after.get('/me').expect(401);
  await expectProblem(admin.patch('/users/admin').send({ active: false }), 409, 'conflict', /last active/);
  await expectProblem(admin.post('/users').send({ name: 'DEPUTY', password: 'x' }), 409, 'name-taken');
});

test('a role cannot be deleted while a grant names it', async () => {
  await admin.post('/roles').send({ name: 'Payroll' }).expect(201);
  const { id } = await newFolder(admin, 'Salaries');
  await restrict(admin, id, [{ role: 'payroll', allow: ['read'] }]);
  await expectProblem(admin.delete('/roles/PAYROLL'), 409, 'conflict', /Salaries/);
  await restrict(admin, id);
  await admin.delete('/roles/PAYROLL').expect(204);
});

test('a token works until it is revoked, and is never shown again', async () => {
  const { id, token } = (await admin.post('/tokens').send({ name: 'scanner' }).expect(201)).body;
  const me = () => anonymous.get('/me').auth(token, { type: 'bearer' });
  expect((await me().expect(200)).body.name).toBe('admin');
  expect((await admin.get('/tokens')).text + node.logs()).not.toContain(token);
  await admin.delete(`/tokens/${id}`).expect(204);
  await me().expect(401);
});

test('a session is of no use to another site, and ends with the sign-out', async () => {
  const { headers } = await anonymous.post('/session').send({ name: 'admin', password: ADMIN_PASSWORD }).expect(200);
  const [cookie] = headers['set-cookie'];
  expect(cookie).toMatch(/HttpOnly; SameSite=Lax/);
  const write = (sent) => anonymous.put('/files/by-cookie.txt').set({ cookie, ...sent });
  await write({ 'sec-fetch-site': 'same-site' }).expect(403);
  await write({ origin: 'http://elsewhere.example' }).expect(403);
  await write({ origin: node.url }).expect(201);
  await anonymous.delete('/session').set({ cookie }).expect(204);
  await write({}).expect(401);
});

test('guesses are limited by account and by address', async () => {
  await newUser(node.url, 'guessed');
  await admin.patch('/settings').send({ 'signin.max.failures': 2 }).expect(200);
  const attempt = (name, password, address) =>
    client(node.url, name, password).get('/me').set('x-forwarded-for', address);
  const right = passwordOf('guessed');

  const parallel = await Promise.all([1, 2, 3, 4, 5, 6].map((n) => attempt('guessed', `guess ${n}`, '192.0.2.1')));
  expect(parallel.filter(({ status }) => status === 401).length).toBeLessThanOrEqual(2);
  await attempt('guessed', right, '192.0.2.1').expect(429).expect('retry-after', /\d+/);
  await attempt('guessed', right, '192.0.2.2').expect(200);

  for (let n = 10; n < 20; n++) await attempt('guessed', `guess ${n}`, `192.0.2.${n}`);
  await attempt('guessed', right, '192.0.2.99').expect(429);

  for (let n = 0; n < 20; n++) await attempt(`stranger-${n}`, 'guess', '198.51.100.1').expect(401);
  await attempt('admin', ADMIN_PASSWORD, '198.51.100.1').expect(429);
  await admin.patch('/settings').send({ 'signin.max.failures': null }).expect(200);
});

test('settings are checked, and secrets are neither returned nor logged', async () => {
  const change = (values) => admin.patch('/settings').send(values);
  await expectProblem(change({ 'no.such.key': 1 }), 400, 'bad-request', /no.such.key/);
  await expectProblem(change({ port: 1 }), 400, 'bad-request', /start-up/);
  await expectProblem(change({ 'cron.timezone': 'Mars/Olympus' }), 400, 'bad-request', /time zone/);
  const { text } = await change({ 'mail.url': 'smtp://user:hunter2secret@127.0.0.1:1' }).expect(200);
  const shown = [text, (await admin.get('/audit')).text, (await admin.get('/settings/definitions')).text, node.logs()];
  for (const secret of ['hunter2secret', ADMIN_PASSWORD, 'argon2']) expect(shown.join()).not.toContain(secret);
  for (const line of node.logs().trim().split('\n')) expect(JSON.parse(line)).toHaveProperty('level');
});

test('/metrics counts requests by route', async () => {
  await admin.get('/items/root').expect(200);
  const { text } = await supertest(node.url).get('/metrics').expect(200);
  expect(text).toMatch(/^chancery_ready 1$/m);
  expect(text).toContain('route="/api/v1/items/:id",status="200"');
});

test('requests that arrive together are each answered for their own user and item', async () => {
  const names = ['first', 'second', 'third'];
  const users = await Promise.all(names.map((name) => newUser(node.url, name)));
  const items = await Promise.all(names.map((name) => store(admin, `/together/${name}.txt`)));
  await Promise.all(names.map((user, n) => restrict(admin, items[n].id, [{ user, allow: ['read'] }])));
  const pairs = Array.from({ length: 90 }, (_, n) => [n % 3, Math.floor(n / 3) % 3]);
  const answers = await Promise.all(pairs.map(([user, item]) => users[user].get(`/items/${items[item].id}`)));
  expect(answers.map(({ status, body }) => body.name ?? status)).toEqual(
    pairs.map(([user, item]) => (user === item ? `${names[item]}.txt` : 404)),
  );
});
