import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import supertest from 'supertest';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { client, newUser, passwordOf, startNode, store, type Client } from '../support/index.js';
import {
  button,
  chooseFiles,
  chooseFromMenu,
  downloaded,
  entry,
  expectNoFaults,
  expectSound,
} from './support/index.js';
import { field, openPage, openTab, PHONE, searchBox, see, signIn, submitDialog, visit } from './support/index.js';
import { furnish, mailOf } from './support/samples.js';

let url: string, api: Client, page: Page, samples: Awaited<ReturnType<typeof furnish>>;

beforeAll(async () => {
  ({ url } = await startNode());
  api = client(url);
  [samples, page] = await Promise.all([furnish(api), openPage(url).then(signIn)]);
});
afterEach(() => expectNoFaults(page));

const read = async (id: string) => (await api.get(`/items/${id}`)).body;
const signedInAgain = async (options = {}) =>
  openPage(url, { storageState: await page.context().storageState(), ...options });

describe('serving', () => {
  const get = (path: string) => supertest(url).get(path);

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

  test("the page's own requests never call up the browser's password dialog, also over plain HTTP", async () => {
    await get('/api/v1/me').set('referer', `${url}/search`).expect(401).expect('www-authenticate', 'Bearer');
    await get('/api/v1/me')
      .expect(401)
      .expect('www-authenticate', /^Basic/);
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
});

test('the home page loads at most 300 KB of gzipped script', async () => {
  const fresh = await signedInAgain();
  const scripts: Promise<Buffer>[] = [];
  fresh.on('response', (response) => response.request().resourceType() === 'script' && scripts.push(response.body()));
  await fresh.goto('/');
  await see(fresh, 'Warehouse lease.pdf');
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThanOrEqual(300_000);
  await fresh.close();
});

test('property values are refused at their field, and saved', async () => {
  await visit(page, `/items/${samples.lease.id}`);
  await chooseFromMenu(page, 'Add properties', 'Contract');
  const form = page.getByRole('form', { name: 'Contract' });
  await form.getByLabel('Ends').fill('2032-01-31');
  await form.getByLabel('Number').fill('41');
  await button(form, 'Save').click();
  await form.locator('[aria-invalid=true]').waitFor();
  await see(form, /^Number .+\.$/);
  await form.getByLabel('Number').fill('C-41');
  await button(form, 'Save').click();
  await button(form, 'Remove Contract').waitFor();
  expect((await read(samples.lease.id)).properties['okg:contract']).toEqual({
    'okp:contract.number': 'C-41',
    'okp:contract.ends': '2032-01-31',
    'okp:contract.state': 'draft',
  });
});

test('a document is checked out, shows on the home page, and is checked in', async () => {
  await visit(page, `/items/${samples.minutes.id}`);
  await see(page, 'The board agreed');
  expect(String(await downloaded(page, () => button(page, 'Check out').click()))).toContain('The board agreed');
  await page.getByRole('link', { name: 'Home' }).click();
  await page.getByRole('region', { name: 'Checked out by you' }).getByRole('link', { name: 'Minutes.txt' }).click();
  await button(page, 'Check in').click();
  await chooseFiles(page, () => field(page, 'File').click(), { 'edited.txt': 'The board thought again.' });
  await submitDialog(page, 'Check in');
  await see(page, 'The board thought again.');
  await openTab(page, 'History');
  await see(page, 'Checked in · 1.1');
  expect(await read(samples.minutes.id)).toMatchObject({ version: '1.1', lock: null, name: 'Minutes.txt' });
});

test('a document goes back a version, and gets a note, a grant, a bookmark and a new name', async () => {
  await newUser(url, 'surveyor');
  await store(api, '/Survey.txt', 'The first measurements');
  const { id } = await store(api, '/Survey.txt', 'The second measurements');
  await visit(page, `/items/${id}?tab=versions`);
  await button(page, 'Go back to version 1.0').click();
  await see(page, 'The first measurements');

  await openTab(page, 'Notes');
  await field(page, 'New note').fill('Measure again');
  await button(page, 'Add the note').click();
  await button(page, 'Edit the note').click();
  await page.getByRole('dialog').getByRole('textbox').fill('Measure once more');
  await submitDialog(page, 'Save');
  await see(page, 'Measure once more');
  await button(page, 'Delete the note').click();
  await submitDialog(page, 'Delete');
  await see(page, 'No notes');

  await openTab(page, 'Access');
  await page.getByPlaceholder('Add a user or role').fill('surv');
  await page.getByRole('option', { name: 'surveyor' }).click();
  await button(page.getByRole('form', { name: 'Access' }), 'Save').click();
  await expect
    .poll(async () => (await api.get(`/items/${id}/permissions`)).body.grants, { timeout: 30_000 })
    .toEqual([{ user: 'surveyor', allow: ['read'] }]);

  await button(page, 'Bookmark').click();
  await page
    .getByRole('main')
    .getByRole('button', { name: /^Actions|^More/ })
    .first()
    .click();
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await page.getByRole('dialog').getByRole('textbox').fill('Site survey.txt');
  await submitDialog(page, 'Rename');
  await page.getByRole('link', { name: 'Bookmarks' }).click();
  await entry(page, 'Site survey.txt').waitFor();
  await api.delete(`/bookmarks/${id}`).expect(204);
});

test('search follows the typing, is narrowed by a facet, saved and exported', async () => {
  const results = page.getByRole('list', { name: 'Results' });
  await visit(page, '/search');
  await searchBox(page).fill('100%25');
  await see(page, 'Nothing found');
  expect(await searchBox(page).inputValue()).toBe('100%25');
  await searchBox(page).fill('wareh');
  await results.locator('mark', { hasText: 'warehouse' }).first().waitFor();
  await page.getByRole('checkbox', { name: 'north quay' }).click();
  await see(page, /^1 result$/);

  await button(page, 'Save').click();
  await field(page, 'Name').fill('At the quay');
  await submitDialog(page, 'Save');
  await page.getByRole('link', { name: 'At the quay' }).click();
  const csv = await downloaded(page, () => chooseFromMenu(page, 'Export', 'A list (CSV with commas)'));
  expect(String(csv).trim().split('\n').slice(1)).toEqual([expect.stringContaining('Warehouse lease.pdf')]);
});

test('the advanced form writes a query', async () => {
  await visit(page, '/search');
  await button(page, 'Advanced').click();
  await field(page, 'This exact phrase').fill('the warehouse');
  await field(page, 'None of these words').fill('tenant');
  await field(page.getByRole('dialog'), 'Kind').selectOption('PDF');
  await field(page, 'Changed, from').fill('2020-01-01');
  await field(page, 'Size, to').fill('2 MB');
  await submitDialog(page, 'Search');
  expect(await searchBox(page).inputValue()).toBe('"the warehouse" -tenant type:pdf modified:2020-01-01.. size:..2MB');
  await see(page, /^1 result$/);
  await entry(page, 'Invoice 2026-114.pdf').waitFor();
});

test('names, notes, snippets, mails, HTML and SVG stay text, and load nothing', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const active = `<script>document.title = 'ran'</script><img src="${url}/beacon"/>`;
  const [html, svg, mail] = await Promise.all([
    store(api, `/Odd/${markup}.html`, `<!doctype html><p>oddity &lt;b&gt;bold&lt;/b&gt;</p>${active}`),
    store(api, '/Odd/a.svg', `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${active}</svg>`),
    store(api, '/Odd/a.eml', mailOf(markup, `<p>Kind regards</p>${active}`)),
  ]);
  await api.post(`/items/${html.id}/notes`).send({ text: `Note ${markup}` });
  const viewer = await signedInAgain();
  const loaded: string[] = [];
  viewer.on('response', (response) => /\/(beacon|x)$/.test(response.url()) && loaded.push(response.url()));

  await viewer.goto(`/items/${html.id}?tab=notes`);
  for (const text of [`${markup}.html`, `Note ${markup}`, 'oddity <b>bold</b>']) await see(viewer, text);
  await visit(viewer, `/items/${mail.id}`);
  for (const text of ['Kind regards', 'readings.csv']) await see(viewer, text);
  expect(await viewer.getByText(markup).count()).toBe(1);
  await visit(viewer, '/search?q=oddity');
  await see(viewer.getByRole('list', { name: 'Results' }), '<b>bold</b>');
  expectNoFaults(viewer);

  for (const { id } of [html, svg]) {
    await viewer.goto(`/api/v1/items/${id}/content?inline=true`);
    expect(await viewer.evaluate('[document.title, origin]')).toEqual(['', 'null']);
  }
  expect(loaded).toEqual([]);
  await viewer.close();
});

test('a read without an answer is repeated, and a list that fails says so and recovers', async () => {
  await page.route('**/bookmarks?*', (route) => route.abort(), { times: 2 });
  await page.goto('/bookmarks');
  await see(page, 'No bookmarks');
  await page.route('**/bookmarks?*', (route) => route.fulfill({ status: 500, body: '' }), { times: 1 });
  await page.reload();
  await see(page.getByRole('alert'), 'This could not be loaded');
  await button(page, 'Try again').click();
  await see(page, 'No bookmarks');
});

test('what is typed outlasts a failed write and the end of the session; password, token and sign-out work', async () => {
  await newUser(url, 'clerk');
  const clerk = await signIn(await openPage(url), 'clerk', passwordOf('clerk'));
  await visit(clerk, `/items/${samples.mail.id}`);
  await field(clerk, 'Title').fill('Typed with care');
  await openTab(clerk, 'Notes');
  await openTab(clerk, 'Details');
  await clerk.route(`**/items/${samples.mail.id}`, (route) => route.abort(), { times: 1 });
  await button(clerk, 'Save').click();
  await see(clerk, 'The server cannot be reached.');
  await clerk.context().clearCookies();
  await clerk.evaluate("document.querySelector('main [type=submit]').click()");
  await field(clerk, 'Password').fill(passwordOf('clerk'));
  await submitDialog(clerk, 'Sign in');
  await button(clerk, 'Save').click();
  await see(clerk, 'Saved.');
  expect((await read(samples.mail.id)).title).toBe('Typed with care');

  await chooseFromMenu(clerk, 'Account of clerk', 'Account');
  await field(clerk, 'Current password').fill(passwordOf('clerk'));
  for (const label of ['New password', 'New password, again']) await field(clerk, label).fill('another long password');
  await button(clerk, 'Change the password').click();
  await see(clerk, 'The password is changed');
  await client(url, 'clerk', 'another long password').get('/me').expect(200);

  await button(clerk, 'New token').click();
  await field(clerk, 'What is it for?').fill('Scanner');
  await submitDialog(clerk, 'Create');
  const token = await clerk.locator('code').innerText();
  const withToken = () => client(url, null).get('/me').auth(token, { type: 'bearer' });
  await withToken().expect(200);
  await button(clerk, 'Revoke Scanner').click();
  await submitDialog(clerk, 'Revoke');
  await withToken().expect(401);

  await chooseFromMenu(clerk, 'Account of clerk', 'Sign out');
  await see(clerk, 'Sign in to Chancery');
  await expectSound(clerk);
  await clerk.close();
});

test.each([
  ['a desktop, light', {}],
  ['a phone, dark', { viewport: PHONE, colorScheme: 'dark' }],
])('every page passes axe and fits on %s', async (_, options) => {
  const { lease, mail, category } = samples;
  await api.put(`/bookmarks/${lease.id}`);
  const viewer = await signedInAgain(options);
  await viewer.goto('/');
  const stops: [address: string, landmark: string, act?: () => Promise<void>][] = [
    ['/', 'Recent documents'],
    ['/items/root?view=grid', 'Minutes.txt', () => field(viewer, 'Select all').check()],
    [`/items/${lease.parentId}?view=list`, 'Warehouse lease.pdf'],
    [`/items/${category.id}`, 'In this category'],
    ['/items/trash', 'Nothing in the trash'],
    ['/bookmarks', 'Warehouse lease.pdf'],
    [`/items/${lease.id}`, 'Keywords'],
    [`/items/${lease.id}?tab=versions`, 'Add a version'],
    [`/items/${lease.id}?tab=access`, 'Inherited from'],
    [`/items/${mail.id}?tab=history`, 'readings.csv'],
    [`/items/${mail.id}?tab=notes`, 'No notes', () => searchBox(viewer).fill('lease')],
    ['/account', 'API tokens'],
    ['/search?q=warehouse&type=document', 'results'],
    ['/search?q=lease', 'result', () => button(viewer, 'Advanced').click()],
  ];
  for (const [address, landmark, act] of stops) {
    await visit(viewer, address);
    await see(viewer.getByRole('main'), landmark);
    await act?.();
    await expectSound(viewer);
  }
  await viewer.close();
});
