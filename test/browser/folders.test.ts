import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { client, folderWith, newFolder, query, startNode, store, waitFor } from '../support/index.js';
import type { Client, TestNode } from '../support/index.js';
import { button, chooseFiles, chooseFromMenu, downloaded, entry, expectNoFaults, field } from './support/index.js';
import { drop, openPage, see, signIn, submitDialog, visit } from './support/index.js';

let node: TestNode, api: Client, page: Page;

beforeAll(async () => {
  node = await startNode();
  api = client(node.url);
  page = await signIn(await openPage(node.url));
});
afterEach(() => expectNoFaults(page));

const itemAt = async (path: string) => (await api.get(`/paths${encodeURI(path)}`)).body;
const namesIn = async (id: string) => (await api.get(`/items/${id}/children`)).body.items.map(({ name }) => name);
const upload = (files: Record<string, string>) =>
  chooseFiles(page, () => chooseFromMenu(page, 'New', 'Upload files'), files);
const closeUploads = () => button(page.getByRole('region', { name: 'Uploads' }), 'Close').click();

async function openFolder(name: string, files: string[]): Promise<string> {
  const { id } = await newFolder(api, name);
  await Promise.all(files.map((file) => store(api, `/${name}/${file}`, 'old')));
  await visit(page, `/items/${id}?view=list`);
  await page.getByRole('heading', { name }).waitFor();
  return id;
}

async function undo(message: string): Promise<void> {
  await button(page.getByRole('status').filter({ hasText: message }), 'Undo').click();
  const done = page.getByRole('status').filter({ hasText: 'Undone.' });
  await button(done, 'Close').click();
  await done.waitFor({ state: 'detached' });
}

test('on a name clash the user adds a version, keeps both or skips', async () => {
  const id = await openFolder('Clashes', ['a.txt', 'b.txt', 'c.txt']);
  for (const [name, choice, outcome] of [
    ['a.txt', 'Add as a version', '1 of 1'],
    ['b.txt', 'Keep both', '2 of 2'],
    ['c.txt', 'Skip', 'Skipped'],
  ]) {
    await upload({ [name]: 'new' });
    await button(page, choice).click();
    await see(page, outcome);
  }
  await closeUploads();
  const { body } = await api.get(`/items/${id}/children`);
  const versions = Object.fromEntries(body.items.map(({ name, version }) => [name, version]));
  expect(versions).toEqual({ 'a.txt': '1.1', 'b.txt': '1.0', 'b (2).txt': '1.0', 'c.txt': '1.0' });
});

test('an upload is cancelled and tried again, and one whose answer is lost is stored once', async () => {
  const id = await openFolder('Faults', []);
  await page.route('**/files/slow.txt*', () => undefined, { times: 1 });
  await upload({ 'slow.txt': 'slow' });
  await page.getByRole('progressbar', { name: 'slow.txt' }).waitFor({ state: 'attached' });
  await button(page, 'Cancel slow.txt').click();
  await see(page, 'Cancelled');
  expect(await namesIn(id)).toEqual([]);
  await button(page, 'Try slow.txt again').click();
  await see(page, '1 of 1 uploaded');

  await page.route(
    '**/files/Inner/lost.txt*',
    (route) => store(api, '/Faults/Inner/lost.txt', 'lost').then(() => route.abort()),
    {
      times: 1,
    },
  );
  await drop(page, [join(await folderWith({ 'Inner/lost.txt': 'lost' }), 'Inner')]);
  await see(page, '2 of 2 uploaded');
  await closeUploads();
  expect(await itemAt('/Faults/Inner/lost.txt')).toMatchObject({ version: '1.0' });
  expect(await namesIn(id)).toEqual(['Inner', 'slow.txt']);
});

test('many are downloaded, tagged, copied, moved and deleted, and each change is undone', async () => {
  const id = await openFolder('Many', ['a.txt', 'b.txt', 'c.txt']);
  const bar = page.getByRole('group', { name: 'Actions for the selection' });
  const select = async () => {
    await field(page, 'Select a.txt').check();
    await field(page, 'Select b.txt').check();
  };
  await select();
  const zip = String(await downloaded(page, () => button(bar, 'Download').click()));
  expect(new Set(zip.match(/[abc]\.txt/g))).toEqual(new Set(['a.txt', 'b.txt']));

  await button(bar, 'Tag').click();
  await page.getByPlaceholder('Type one').fill('urgent');
  await submitDialog(page, 'Add');
  expect((await itemAt('/Many/b.txt')).keywords).toEqual(['urgent']);
  await undo('Tagged 2 items');
  expect((await itemAt('/Many/b.txt')).keywords).toEqual([]);

  for (const [action, done, left] of [
    ['Copy', 'Copied', ['a.txt', 'b.txt', 'c.txt']],
    ['Move', 'Moved', ['c.txt']],
  ] as const) {
    await button(bar, action).click();
    await button(page.getByRole('dialog'), 'My files').click();
    await submitDialog(page, `${action} here`);
    expect([await namesIn('personal'), await namesIn(id)]).toEqual([['a.txt', 'b.txt'], left]);
    await undo(`${done} 2 items`);
    expect(await namesIn('personal')).toEqual([]);
  }

  await select();
  await button(bar, 'Delete').click();
  await entry(page, 'a.txt').waitFor({ state: 'detached' });
  await undo('to the trash');
  expect(await namesIn(id)).toEqual(['a.txt', 'b.txt', 'c.txt']);
});

test('by keyboard an item goes to the trash; from there it is restored, and the rest is emptied', async () => {
  const id = await openFolder('Keys', ['first.txt', 'second.txt', 'third.txt']);
  await entry(page, 'first.txt').press('ArrowDown');
  await page.locator('a:focus', { hasText: 'second.txt' }).press('Space');
  await page.keyboard.press('ArrowDown');
  await page.locator('a:focus', { hasText: 'third.txt' }).press('Shift+Space');
  await page.keyboard.press('Delete');
  await see(page, 'Moved 2 items to the trash');
  await page.locator('a:focus', { hasText: 'first.txt' }).waitFor();
  await page.getByRole('link', { name: 'Trash' }).click();
  await page.getByRole('heading', { name: 'Trash' }).waitFor();
  await chooseFromMenu(page, 'Actions for second.txt', 'Restore');
  await see(page, 'Restored “second.txt”');
  await button(page, 'Empty the trash').click();
  await submitDialog(page, 'Empty the trash');
  await see(page, 'Nothing in the trash');
  expect(await namesIn(id)).toEqual(['first.txt', 'second.txt']);
});

test('a dialog gives the focus back and keeps a refused name, and a template starts a new document', async () => {
  await store(api, '/Letter.txt', 'Dear colleague', { space: 'templates' });
  await openFolder('Post', ['taken.txt']);
  for (const [menu, choice, origin] of [
    ['Actions for taken.txt', 'Rename', 'taken.txt'],
    ['New', 'New folder', 'New'],
  ]) {
    await chooseFromMenu(page, menu, choice);
    await submitDialog(page, 'Cancel');
    await page.locator(':focus', { hasText: origin }).waitFor();
  }
  await chooseFromMenu(page, 'New', 'From a template');
  await page.getByRole('textbox', { name: 'Name' }).fill('TAKEN.txt');
  await button(page, 'Create').click();
  await see(page.getByRole('dialog').getByRole('alert'), /taken\.txt/i);
  await page.getByRole('textbox', { name: 'Name' }).fill('Reply.txt');
  await submitDialog(page, 'Create');
  await see(page, 'Dear colleague');
  expect(page.url()).toContain((await itemAt('/Post/Reply.txt')).id);
});

test('of 20,000 children only those in sight are drawn, in either view and order', async () => {
  const { id } = await store(api, '/Big/00001.bin', Buffer.of(0));
  await query(
    node.databaseUrl,
    `INSERT INTO items SELECT copy.* FROM items, generate_series(2, 20000) n, concat(lpad(n::text, 5, '0'), '.bin') numbered,
       jsonb_populate_record(items, jsonb_build_object('id', gen_random_uuid(), 'name', numbered, 'name_key', numbered)) copy
     WHERE items.id = $1`,
    [id],
  );
  const drawn = page.getByRole('list', { name: 'Contents' }).getByRole('listitem');
  await visit(page, `/items/${(await itemAt('/Big')).id}?view=list`);
  await entry(page, '00001.bin').press('End');
  await page.locator('a:focus', { hasText: '20000.bin' }).press('Control+a');
  await see(page, '20,000 selected');
  expect(await drawn.count()).toBeLessThan(60);
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Sort by Name' }).click();
  await button(page, 'Show thumbnails').click();
  await page.evaluate('void scrollTo(0, 0)');
  await page.reload();
  expect(new URL(page.url()).search).toMatch(/(?=.*order=desc)(?=.*view=grid)/);
  await waitFor('the last is first', async () => (await drawn.first().innerText()) === '20000.bin');
  expect(await drawn.count()).toBeLessThan(60);
});
