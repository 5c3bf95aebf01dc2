import type { Page } from 'playwright-core';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { contract, groupsWithExample, startNodeWithExamples } from '../support/form-plugins.js';
import { client, newFolder, store, waitFor, type Client } from '../support/index.js';
import { button, chooseFromMenu, downloaded, entry, expectNoFaults, expectSound, field } from './support/index.js';
import { DESKTOP, openPage, PHONE, searchBox, see, signIn, submitDialog, visit } from './support/index.js';

let api: Client, page: Page, folder: { id: string }, draft: { id: string };

beforeAll(async () => {
  const { url } = await startNodeWithExamples('export default [];');
  api = client(url);
  await api
    .put('/property-groups')
    .type('xml')
    .send(await groupsWithExample())
    .expect(200);
  folder = await newFolder(api, 'Leases');
  await api
    .patch(`/items/${folder.id}`)
    .send({ keywords: ['harbour'] })
    .expect(200);
  draft = await store(api, '/Leases/draft.txt', 'Contract C-7 runs from 2030-01-01 to 2031-01-01.');
  for (const [name, number, ends] of [
    ['quay', 'C-1', '2999-01-01'],
    ['shed', 'C-2', '2998-01-01'],
  ]) {
    const { id } = await store(api, `/Leases/${name}.txt`, `The rent of the ${name}`);
    await api.put(`/items/${id}/properties/okg:contract`).send(contract({ number, ends })).expect(200);
  }
  await store(api, '/Leases/memo.txt', 'The rent is due');
  page = await signIn(await openPage(url));
});
afterEach(() => expectNoFaults(page));

async function expectSoundOnPhone(): Promise<void> {
  await page.setViewportSize(PHONE);
  await expectSound(page);
  await page.setViewportSize(DESKTOP);
}

const expectLinks = (list: string, names: string[]) =>
  waitFor(`${list} are ${names.join()}`, async () => {
    const shown = await page.getByRole('list', { name: list }).getByRole('link').allTextContents();
    return shown.join() === names.join();
  });

test("a group's form is filled in, checked and reshaped by its plugins", async () => {
  await visit(page, `/items/${draft.id}`);
  await see(page.getByRole('region', { name: 'Reading' }), '1 min');
  await chooseFromMenu(page, 'Add properties', 'Contract');
  const form = page.getByRole('form', { name: 'Contract' });
  expect(await field(form, 'Owner').inputValue()).toBe('admin');
  await button(form, 'Fill in for me').click();
  await see(page, '3 fields were filled in.');

  await field(form, 'Country').pressSequentially('erm');
  await page.getByRole('option', { name: 'Germany' }).waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await field(form, 'Topics').pressSequentially('ha');
  await page.getByRole('option', { name: 'harbour' }).click();
  await page.keyboard.press('Escape');
  await form.getByLabel('Number').fill('c-1');
  await button(form, 'Save').click();
  await see(form, /^quay\.txt already has this value\.$/);
  expect(await form.getByLabel('Number').getAttribute('aria-invalid')).toBe('true');
  await expectSound(page);

  await form.getByLabel('Number').fill('c-7');
  await button(form, 'Save').click();
  await field(form, 'Last saved by').waitFor();
  expect(await form.getByLabel('Number').isEditable()).toBe(false);
  expect(await field(form, 'Country').inputValue()).toBe('Germany');
  const dates = { starts: '2030-01-01', ends: '2031-01-01' };
  expect((await api.get(`/items/${draft.id}`)).body.properties['okg:contract']).toEqual(
    contract({ number: 'C-7', ...dates, owner: 'admin', country: 'DE', topics: ['harbour'], savedBy: 'admin' }),
  );
  await api.delete(`/items/${draft.id}/properties/okg:contract`).expect(200);
});

test('a report is run from the side bar, and exported', async () => {
  await page.getByRole('link', { name: 'Reports' }).click();
  await entry(page, 'Largest documents').click();
  await page.getByLabel('How many').fill('0');
  await button(page, 'Run').click();
  await see(page, 'How many must be at least 1.');
  await page.getByLabel('How many').fill('2');
  await page.keyboard.press('Enter');
  await see(page, '2 rows');
  expect(await page.getByRole('row').nth(1).getByRole('cell').allTextContents()).toEqual([
    'draft.txt',
    'admin',
    '48',
    '1',
  ]);
  const csv = await downloaded(page, () => chooseFromMenu(page, 'Export', 'CSV with commas'));
  expect(String(csv)).toContain('"/Leases/draft.txt","admin",48,1');
  await expectSoundOnPhone();
});

test("a folder is shown, sorted and filtered in a plugin's view", async () => {
  await visit(page, `/items/${folder.id}`);
  await field(page, 'View').selectOption('Contracts');
  await see(page, '2999-01-01');
  await button(page, 'Sort by Ends').click();
  await expectLinks('Contents', ['draft.txt', 'memo.txt', 'shed.txt', 'quay.txt']);
  await field(page, 'Filter').fill('c-2');
  await expectLinks('Contents', ['shed.txt']);
  await expectSoundOnPhone();
  await field(page, 'View').selectOption('Standard view');
  await expectLinks('Contents', ['draft.txt', 'memo.txt', 'quay.txt', 'shed.txt']);
});

test('a search plugin shows its own fields and results, and is kept in a saved search', async () => {
  await visit(page, '/search?q=rent&sort=name');
  await expectLinks('Results', ['memo.txt', 'quay.txt', 'shed.txt']);
  await field(page, 'Kind of search').selectOption('Contracts');
  await expectLinks('Results', ['quay.txt', 'shed.txt']);
  expect(await field(page, 'Author').count()).toBe(0);
  for (const name of ['quay', 'shed']) {
    await field(page, 'Words in the name').fill(name);
    await page.keyboard.press('Enter');
    await expectLinks('Results', [`${name}.txt`]);
  }
  expect(await searchBox(page).inputValue()).toBe('rent name:shed');
  await expectSoundOnPhone();

  await button(page, 'Save').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Sheds');
  await submitDialog(page, 'Save');
  expect(await page.getByRole('link', { name: 'Sheds' }).getAttribute('href')).toContain('plugin=example-search');
});
