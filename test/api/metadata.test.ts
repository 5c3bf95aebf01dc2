import { beforeAll, expect, test } from 'vitest';
import { client, expectProblem, found, newFolder, newUser, query, restrict } from '../support/index.js';
import { startNode, store, waitFor } from '../support/index.js';
import { startSmtp } from '../support/smtp.js';

const lease = (fields) => `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE property-groups PUBLIC "-//OpenKM//DTD Property Groups 2.0//EN" "http://127.0.0.1:1/groups.dtd">
<property-groups><property-group name="okg:lease" label="Lease">${fields}</property-group></property-groups>`;
const ENDS = '<input name="okp:lease.ends" label="Ends" type="date"><validator type="req"/></input>';
const RENT = '<input name="okp:lease.rent" label="Rent"><validator type="dec"/></input>';
const KIND = `<select name="okp:lease.kind" label="Kind" type="simple">
  <option value="c" label="Commercial"/><option value="r" label="Residential"/></select>`;

let node, admin, clerk, auditor;
beforeAll(async () => {
  node = await startNode();
  admin = client(node.url);
  clerk = await newUser(node.url, 'clerk', { email: 'clerk@example.com' });
  auditor = await newUser(node.url, 'auditor', { email: 'auditor@example.com' });
});

const define = (xml) => admin.put('/property-groups').type('xml').send(xml);
const paths = async (request) => (await request.expect(200)).body.items.map(({ path }) => path);

test('property groups are enforced, searchable, and keep their values when the definition changes', async () => {
  await expectProblem(define('<property-groups><oops'), 400, 'invalid-definition');
  await define(lease(ENDS + RENT + KIND)).expect(200);
  const [shop, flat] = [await store(clerk, '/leases/shop.txt'), await store(clerk, '/leases/flat.txt')];
  const set = ({ id }, values) => clerk.put(`/items/${id}/properties/okg:lease`).send(values);
  await expectProblem(set(shop, {}), 400, 'invalid-value', /okp:lease.ends is required/);
  await expectProblem(set(shop, { 'okp:lease.ends': '01/02/2027' }), 400, 'invalid-value', /okp:lease.ends/);
  await set(shop, { 'okp:lease.ends': '2027-01-31', 'okp:lease.rent': '1200.50', 'okp:lease.kind': 'c' }).expect(200);
  await set(flat, { 'okp:lease.ends': '20280630000000', 'okp:lease.rent': '900', 'okp:lease.kind': 'r' }).expect(200);

  expect(await found(clerk, 'okp:lease.ends:<2028-01-01')).toEqual([shop.path]);
  expect(await found(clerk, 'lease.rent:[800 TO 1000]')).toEqual([flat.path]);
  expect(await found(clerk, 'lease.kind:commercial')).toEqual([shop.path]);
  const { body } = await clerk
    .get('/search')
    .query({ q: 'group:okg:lease', sort: 'lease.rent', facets: 'lease.kind' })
    .expect(200);
  expect(body.hits.map(({ item }) => item.name)).toEqual(['flat.txt', 'shop.txt']);
  expect(body.facets['lease.kind']).toHaveLength(2);

  await define(lease(ENDS)).expect(200);
  const changed = await set(shop, { 'okp:lease.ends': '2029-01-31' }).expect(200);
  expect(changed.body.properties['okg:lease']).toMatchObject({
    'okp:lease.ends': '2029-01-31',
    'okp:lease.rent': '1200.50',
  });
  expect((await clerk.delete(`/items/${shop.id}/properties/okg:lease`).expect(200)).body.properties).toEqual({});
});

test('a record has a title, keywords and documents', async () => {
  const fields = { type: 'record', name: 'Case 7', title: 'Water damage', keywords: ['Urgent', ' urgent ', 'Süd'] };
  const { body } = await clerk.post('/items/root/children').send(fields).expect(201);
  expect(body.keywords).toEqual(['Urgent', 'Süd']);
  expect((await store(clerk, '/Case 7/photo.txt')).parentId).toBe(body.id);
  expect(await found(clerk, 'type:record title:damage keyword:URGENT author:Clerk')).toEqual(['/Case 7']);
});

test('categories form a tree, and a purged one leaves its items', async () => {
  const finance = await newFolder(clerk, 'Finance', 'categories');
  const taxes = await newFolder(clerk, 'Taxes', finance.id);
  const { id, parentId, path } = await store(clerk, '/returns/2025.txt');
  await expectProblem(clerk.patch(`/items/${id}`).send({ categories: [parentId] }), 400, 'bad-request', /no category/);
  await clerk
    .patch(`/items/${id}`)
    .send({ categories: [taxes.id] })
    .expect(200);
  for (const name of ['finance', '/Finance/Taxes', taxes.id])
    expect(await found(clerk, `category:${name}`)).toEqual([path]);
  const facet = async (api) => (await api.get('/search?facets=category')).body.facets.category;
  expect(await facet(clerk)).toEqual([{ value: taxes.id, label: '/Finance/Taxes', count: 1 }]);

  await restrict(admin, finance.id);
  expect([await facet(clerk), await found(clerk, 'category:finance')]).toEqual([[], []]);
  await admin.delete(`/items/${finance.id}?purge=true`).expect(204);
  expect((await clerk.get(`/items/${id}`)).body.categories).toEqual([]);
});

test('a category inside a deleted one is restored only as a category', async () => {
  const outer = await newFolder(clerk, 'Old', 'categories');
  const { id } = await newFolder(clerk, 'Kept', outer.id);
  await clerk.delete(`/items/${outer.id}`).expect(204);
  await clerk.post(`/items/${id}/restore`).send({ parentId: 'root' }).expect(409);
  await clerk.post(`/items/${id}/restore`).send({ parentId: 'categories' }).expect(200);
});

test("an item's notes are limited in their total length", async () => {
  const { id } = await store(clerk, '/wordy.txt');
  const add = () => clerk.post(`/items/${id}/notes`).send({ text: 'x'.repeat(10_000) });
  for (let n = 0; n < 10; n++) await add().expect(201);
  await expectProblem(add(), 413, 'too-large', /100000/);
});

test('notes are searchable and belong to their authors', async () => {
  const { id, path } = await store(clerk, '/noted.txt');
  const note = (await clerk.post(`/items/${id}/notes`).send({ text: 'Ask the <b>landlord</b>' }).expect(201)).body;
  expect(await found(auditor, 'note:landlord')).toEqual([path]);
  await auditor.patch(`/items/${id}/notes/${note.id}`).send({ text: 'Mine' }).expect(403);
  await clerk.patch(`/items/${id}/notes/${note.id}`).send({ text: 'Ask the caretaker' }).expect(200);
  expect((await auditor.get('/search?q=caretaker')).body.hits[0].snippet).toBe('Ask the caretaker');
  await clerk.delete(`/items/${id}/notes/${note.id}`).expect(204);
  expect(await found(auditor, 'caretaker')).toEqual([]);
});

test("bookmarks are each user's own, and show only what is still readable", async () => {
  const { id, path } = await store(admin, '/marked.txt');
  await clerk.put(`/bookmarks/${id}`).expect(204);
  expect([await paths(clerk.get('/bookmarks')), await paths(auditor.get('/bookmarks'))]).toEqual([[path], []]);
  await restrict(admin, id);
  expect(await paths(clerk.get('/bookmarks'))).toEqual([]);
});

test('a template gives a new document its bytes and metadata', async () => {
  const { id } = await store(admin, '/Letter.txt', 'Dear customer', { space: 'templates' });
  await admin
    .patch(`/items/${id}`)
    .send({ keywords: ['outgoing'] })
    .expect(200);
  const { body } = await clerk.post(`/items/${id}/copy`).send({ parentId: 'personal', name: 'Reply.txt' }).expect(201);
  expect(body).toMatchObject({ space: 'personal', keywords: ['outgoing'], createdBy: 'clerk', version: '1.0' });
  expect(await found(clerk, 'dear customer', { space: 'personal' })).toEqual(['/Reply.txt']);
});

test('subscribers get a mail about what they can read, also when the mail server fails at first', async () => {
  const { url, mails } = await startSmtp({ refusals: 1 });
  const settings = { 'mail.url': url, 'application.url': 'https://docs.example.com/' };
  await admin.patch('/settings').send(settings).expect(200);

  const { id, parentId } = await store(admin, '/watched/Übersicht.txt');
  await restrict(admin, id, [{ user: 'clerk', allow: ['read', 'write'] }]);
  for (const api of [clerk, auditor]) await api.put(`/subscriptions/${parentId}`).expect(204);
  expect(await paths(clerk.get('/subscriptions'))).toEqual(['/watched']);
  await store(admin, '/watched/Übersicht.txt', 'changed');
  await store(clerk, '/watched/Übersicht.txt', 'changed by the subscriber');
  await admin.delete(`/items/${id}`).expect(204);
  await waitFor(
    'no job is left',
    async () => (await query(node.databaseUrl, 'SELECT FROM graphile_worker.jobs')).length === 0,
  );

  expect(mails.map(({ to, subject }) => `${to[0].address}: ${subject}`).sort()).toEqual([
    'clerk@example.com: admin added a version of /watched/Übersicht.txt',
    'clerk@example.com: admin deleted /watched/Übersicht.txt',
  ]);
  expect(mails.map(({ text }) => text).join()).toContain(`https://docs.example.com/items/${id}`);
});
