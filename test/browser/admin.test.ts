import iconv from 'iconv-lite';
import type { Locator, Page } from 'playwright-core';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { fixture } from '../../libs/extractors/testing/extract.js';
import { bytesOf, client, newUser, passwordOf, startNode, store, temporaryFolder } from '../support/index.js';
import type { Client, TestNode } from '../support/index.js';
import { DESKTOP, expectSound, openPage, PHONE, signIn } from './support/index.js';

let node: TestNode, api: Client, page: Page;

beforeAll(async () => {
  node = await startNode({ env: { CHANCERY_NODE_NAME: 'first' } });
  api = client(node.url);
  page = await signIn(await openPage(node.url));
  await page.getByRole('link', { name: 'Administration' }).click();
});

// The tests share a page, so a dialog that a failure left open would fail the rest.
afterEach(async ({ task }) => {
  if (task.result?.state === 'fail') await page.goto('/admin');
});

const button = (name: string, within: Page | Locator = page) => within.getByRole('button', { name, exact: true });
const row = (text: string) => page.getByRole('row').filter({ hasText: text });
const field = (label: string, within: Page | Locator = page) =>
  within.getByLabel(label, { exact: true }).and(page.locator('input, textarea'));
const dialog = () => page.getByRole('dialog');
const read = async (path: string) => (await api.get(path).expect(200)).body;

async function open(tab: string): Promise<void> {
  await page.getByRole('navigation', { name: 'Administration' }).getByRole('link', { name: tab }).click();
  await page.getByRole('heading', { level: 1, name: tab }).waitFor();
}

async function submit(action: string): Promise<void> {
  await button(action, dialog()).click();
  await dialog().waitFor({ state: 'detached' });
}

async function expectRefusal(action: string, reason: RegExp): Promise<void> {
  await button(action, dialog()).click();
  expect(await dialog().getByRole('alert').textContent()).toMatch(reason);
}

/** Wide and light, then narrow and dark. */
async function expectSoundBothWays(): Promise<void> {
  await expectSound(page);
  await page.setViewportSize(PHONE);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.locator('html[data-mantine-color-scheme=dark]').waitFor();
  await expectSound(page);
  await page.setViewportSize(DESKTOP);
  await page.emulateMedia({ colorScheme: 'light' });
}

test('the cluster page follows a node that joins, is re-indexed and dies', async () => {
  const card = (name: string) => page.getByRole('article', { name });
  const tile = (name: string) => page.getByRole('group', { name });
  await card('first').getByText('Master', { exact: true }).waitFor();
  await tile('Index digests').getByText('One node').waitFor();
  expect(await tile('Database').textContent()).toContain('Connected');
  expect(await tile('Broker').textContent()).toContain('Not used');

  const env = { CHANCERY_NODE_NAME: 'second', CHANCERY_NODE_HOME: await temporaryFolder() };
  const second = await startNode({ home: node.home, databaseUrl: node.databaseUrl, env });
  await tile('Index digests').getByText('Waiting for second').waitFor();
  await button('Compare again').click();
  await tile('Index digests').getByText('Agree', { exact: true }).waitFor();

  await button('Re-index: second').click();
  await submit('Re-index');
  expect((await read('/audit?action=index.rebuild-requested')).items).toMatchObject([{ subject: 'second' }]);

  await second.kill();
  await card('second').getByText('Down', { exact: true }).waitFor();
  await row('second').getByText('Joined').waitFor();
  expect(await card('first').locator('path').getAttribute('d')).toMatch(/^M.+L/);
  await expectSoundBothWays();
});

test('users and roles are created, changed and found', async () => {
  await open('Roles');
  await button('New role').click();
  await field('Name').fill('Archive');
  await submit('Create');

  await open('Users');
  await button('New user').click();
  await field('User name').fill('admin');
  await field('Password').fill('a first password');
  await field('Roles').fill('Archive');
  await field('Roles').press('Enter');
  await expectRefusal('Create', /already a user "admin"/);
  await expectSound(page);
  await field('User name').fill('clerk');
  await submit('Create');
  const me = () => client(node.url, 'clerk', 'a first password').get('/me');
  expect((await me().expect(200)).body.roles).toEqual(['ROLE_USER', 'Archive']);

  await button('Edit: clerk').click();
  await api.patch('/users/clerk').send({ email: 'meanwhile@example.org' }).expect(200);
  await dialog().getByRole('switch').uncheck();
  await submit('Save');
  await row('meanwhile@example.org').getByText('Deactivated').waitFor();
  await me().expect(401);
  await expectSoundBothWays();

  await open('Roles');
  await expectSoundBothWays();
  await row('Archive').getByRole('link', { name: '1 user' }).click();
  await row('clerk').waitFor();
  expect(await row('ROLE_ADMIN').count()).toBe(0);
  await field('Name or email').fill('nobody');
  await page.getByText('No user matches').waitFor();

  await open('Roles');
  await button('Delete: Archive').click();
  await submit('Delete');
  expect((await read('/users/clerk')).roles).toEqual(['ROLE_USER']);
});

test('settings are refused with a reason, saved and reset, and a secret is not shown', async () => {
  const save = async () => {
    await button('Save').click();
    await page.getByText('unsaved change').waitFor({ state: 'detached' });
  };
  await open('Settings');
  await field('cron.timezone').fill('Atlantis');
  await field('max.file.size').fill('5000000');
  await field('mail.url').fill('smtp://user:hidden@127.0.0.1:1');
  await page.getByText('extraction.ocr', { exact: true }).click();
  await button('Save').click();
  expect(await page.getByRole('alert').textContent()).toMatch(/cron\.timezone.*time zone/);
  await expectSoundBothWays();

  await field('cron.timezone').fill('Europe/Madrid');
  await save();
  const changed = { 'cron.timezone': 'Europe/Madrid', 'max.file.size': 5_000_000, 'extraction.ocr': false };
  expect(await read('/settings')).toMatchObject(changed);
  await page.getByText('Set, and never shown').waitFor();
  expect(await field('mail.url').inputValue()).toBe('');

  await button('Reset: mail.url').click();
  await field('cron.timezone').clear();
  await save();
  expect(await read('/settings')).toMatchObject({ ...changed, 'cron.timezone': 'UTC' });
  expect((await read('/settings/definitions')).items).toContainEqual(
    expect.objectContaining({ key: 'mail.url', isSet: false }),
  );
});

test('property groups come from a file in a legacy encoding, and are edited as text', async () => {
  const xml = `<?xml version="1.0" encoding="windows-1251"?>
<property-groups>
  <property-group name="okg:deed" label="Договор"><input name="okp:deed.term" label="Срок"/></property-group>
</property-groups>`;
  const buffer = iconv.encode(xml, 'windows-1251');
  await open('Property groups');
  await page.getByText('No property groups yet').waitFor();
  const chooser = page.waitForEvent('filechooser');
  await button('Upload').click();
  await (await chooser).setFiles({ name: 'groups.xml', mimeType: 'text/xml', buffer });
  await submit('Replace');
  await page.getByRole('heading', { name: 'Договор' }).waitFor();
  expect(await bytesOf(api.get('/property-groups/xml'))).toEqual(buffer);
  await expectSoundBothWays();

  await button('Edit XML').click();
  expect(await field('XML').inputValue()).toBe(xml);
  await field('XML').fill(xml.replace('<input', '<inptu'));
  await expectRefusal('Save', /line 3/i);
  await expectSound(page);
  await field('XML').fill(xml.replace('Срок', 'Срок 期限'));
  await submit('Save');
  await row('Срок 期限').waitFor();
});

test('a cron job is rescheduled and run, and its history shows the run', async () => {
  await open('Cron jobs');
  await button('Edit: prune-log').click();
  await field('Schedule').fill('nightly');
  await expectRefusal('Save', /nightly/);
  await field('Schedule').fill('0 0 4 * * *');
  await dialog().getByRole('switch').uncheck();
  await submit('Save');
  await row('0 0 4 * * *').getByText('Not scheduled').waitFor();
  await button('Run now: prune-log').click();
  await expectSoundBothWays();

  await page.getByRole('link', { name: 'prune-log' }).click();
  await row('Requested by admin').getByText('Succeeded').waitFor();
  await expectSoundBothWays();
});

test('the extraction queue gives reasons, filters by state and retries', async () => {
  const name = '<img src=x> broken.pdf';
  const broken = await store(api, `/queue/${name}`, '%PDF-1.7 and nothing more');
  const locked = await store(api, '/queue/locked.doc', fixture('locked.doc'));
  await open('Extraction');
  await row('locked.doc').getByText('Encrypted', { exact: true }).waitFor();
  expect(await row(name).textContent()).toContain(broken.extraction.reason);
  await expectSoundBothWays();

  await page.getByText('Failed (1)').click();
  await row('locked.doc').waitFor({ state: 'detached' });
  await button('Retry all failed').click();
  await page.getByText('1 document will be read again').waitFor();

  await page.getByText('Encrypted (1)').click();
  const [answer] = await Promise.all([
    page.waitForResponse(`**/items/${locked.id}/extraction/retry`),
    button('Retry: locked.doc').click(),
  ]);
  expect(answer.status()).toBe(202);
});

test('the audit trail is filtered by user, action and item, and the address keeps the filter', async () => {
  const author = await newUser(node.url, 'author');
  const { id } = await store(author, '/audited.txt');
  await store(author, '/other.txt');
  await open('Audit trail');
  await row('/other.txt').first().waitFor();
  await expectSoundBothWays();

  await field('User').fill('author');
  await field('Action').fill('item.created');
  await field('Item').fill(`${node.url}/items/${id}`);
  await field('Item').press('Enter');
  await page.waitForURL(/itemId/);
  await page.reload();
  await row('/audited.txt').waitFor();
  expect(await page.locator('tbody tr').count()).toBe(1);
  await page.getByRole('link', { name: 'Clear' }).click();
  await row('user.created').first().waitFor();
});

test('a user who is no administrator gets none of these pages', async () => {
  await newUser(node.url, 'visitor');
  const visitor = await signIn(await openPage(node.url), 'visitor', passwordOf('visitor'));
  await visitor.goto('/admin/users');
  await visitor.getByText('Page not found').waitFor();
  expect(await visitor.getByRole('link', { name: 'Administration' }).count()).toBe(0);
});
