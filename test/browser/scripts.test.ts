import type { Locator, Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { client, createDatabase, newUser, startNode, type Client } from '../support/index.js';
import { button, expectSound, openPage, openTab, PHONE, see, signIn, submitDialog, visit } from './support/index.js';

let api: Client, page: Page;

beforeAll(async () => {
  const node = await startNode();
  api = client(node.url);
  await newUser(node.url, 'clerk');
  page = await signIn(await openPage(node.url));
  await visit(page, '/admin/scripts');
});

const box = (name: string): Locator => page.getByRole('textbox', { name, exact: true });
const hasFocus = (locator: Locator): Promise<boolean> => locator.evaluate((each) => each === document.activeElement);

async function create(tab: string, action: string, fields: Record<string, string>): Promise<void> {
  await openTab(page, tab);
  await button(page, action).click();
  for (const [name, value] of Object.entries(fields)) await box(name).fill(value);
}

test('the console completes, runs as a user, and marks the line of an error', async () => {
  await box('Script').fill('log.warn(user.name);\nreturn repository.chi');
  await page.keyboard.press('Control+Space');
  await see(page.getByRole('option', { selected: true }), /folder, \{ limit/);
  await expectSound(page);
  await page.getByRole('option', { name: /^children/ }).click();
  await page.keyboard.insertText("('/Nowhere')");
  await page.keyboard.press('Control+Enter');
  await see(page.getByRole('alert'), 'The script failed in line 2');
  expect(
    await page
      .locator('.cm-lintRange-error')
      .allTextContents()
      .then((all) => all.join('')),
  ).toBe("return repository.children('/Nowhere')");
  await expectSound(page);

  await box('Script').fill('log.info("<b>hello</b>");\nreturn { as: user.name };');
  await page.getByRole('combobox', { name: 'Run as' }).fill('cle');
  await page.getByRole('option', { name: 'clerk' }).click();
  await button(page, 'Run').click();
  await see(page.getByRole('region', { name: 'Result' }), '"as": "clerk"');
  await see(page.getByRole('region', { name: 'Log' }), '<b>hello</b>');
});

test('in a dialog the editor grows and shrinks, and neither traps Tab nor loses its text to Escape', async () => {
  await create('Libraries', 'New library', { Name: 'tax', Script: 'return {;' });
  await see(page.getByRole('dialog'), /Line 1: Unexpected token/);
  await button(page, 'Large view').click();
  expect((await box('Script').boundingBox())!.width).toBeGreaterThan(1200);
  await box('Script').fill('return 21;');
  await page.getByText(/Line 1: /).waitFor({ state: 'detached' });
  await page.keyboard.press('Escape');
  await button(page, 'Large view').waitFor();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  expect(await hasFocus(button(page, 'Cancel'))).toBe(true);
  await submitDialog(page, 'Create');
  expect((await api.get('/scripts/libraries/tax')).body.source).toBe('return 21;');
});

test('scheduled scripts, data sources and hosts are set up on a dark phone', async () => {
  await create('Scheduled scripts', 'New scheduled script', {
    Name: 'nightly',
    Script: "return library('tax'); // a comment",
  });
  await page.setViewportSize(PHONE);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectSound(page);
  await submitDialog(page, 'Create');
  await see(page.getByRole('row'), '0 0 3 * * *');

  await create('Data sources', 'New data source', { Name: 'erp', Address: await createDatabase() });
  await submitDialog(page, 'Create');
  await page.getByRole('button', { name: /^Test/ }).click();
  await see(page, 'erp answers.');

  const host = { Name: 'shop', Address: 'https://shop.example.com/api', 'Secret headers': 'X-Key: abc' };
  await create('Hosts', 'New host', host);
  await submitDialog(page, 'Create');
  await page.getByRole('button', { name: /^Edit/ }).click();
  await box('Description').fill('The shop');
  await submitDialog(page, 'Save');
  await see(page.getByRole('row'), 'The shop');
  await see(page.getByRole('row'), 'X-Key');
  await expectSound(page);
});
