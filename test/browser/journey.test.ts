import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { client, folderWith, newUser, passwordOf, startCluster } from '../support/index.js';
import { button, chooseFiles, drop, entry, expectNoFaults, field, openPage, openTab } from './support/index.js';
import { searchBox, see, signIn, submitDialog } from './support/index.js';
import { scanOf } from './support/samples.js';

test('through the balancer: a dropped scan is found, revised and restricted, and work goes on when a node dies', async () => {
  const cluster = await startCluster({ nodes: 2 });
  const api = client(cluster.url);
  await newUser(cluster.url, 'clerk');
  const page = await signIn(await openPage(cluster.url));

  const disk = await folderWith({
    'Post/2026/Scan 1.png': await scanOf('Twelve pallets of marmalade were delivered.'),
    'Post/Cover #1 & 100%.txt': 'Enclosed is a scan.',
    'Post/.DS_Store': 'litter',
  });
  await mkdir(join(disk, 'Post/Unanswered'));
  await page.getByRole('navigation').getByRole('link', { name: 'Shared' }).click();
  await see(page, 'This folder is empty');
  await drop(page, [join(disk, 'Post')]);
  await see(page, '3 of 3 uploaded');
  await button(page, 'Close').click();
  await entry(page, 'Post').click();
  for (const name of ['Cover #1 & 100%.txt', 'Unanswered']) await entry(page, name).waitFor();
  await entry(page, '2026').click();
  await entry(page, 'Scan 1.png').click();
  await page.getByText('Text is searchable').waitFor({ timeout: 90_000 });

  await page.getByRole('link', { name: 'Home' }).click();
  await searchBox(page).pressSequentially('marmal');
  const offer = page.getByRole('option', { name: 'Scan 1.png' });
  expect(await offer.locator('mark').innerText()).toBe('marmalade');
  await offer.click();
  await page.getByRole('img', { name: 'Page 1' }).evaluate((image: HTMLImageElement) => image.decode());
  const address = page.url();

  await openTab(page, 'Versions');
  await button(page, 'Add a version').click();
  await chooseFiles(page, () => field(page, 'File').click(), { 'typed.txt': 'Thirteen pallets of marmalade.' });
  await field(page, 'What has changed?').fill('Counted again');
  await submitDialog(page, 'Upload');
  await see(page.getByRole('tabpanel'), 'Version 1.1');
  await see(page, 'Counted again');

  const other = await signIn(await openPage(cluster.url), 'clerk', passwordOf('clerk'));
  await other.goto('/search?q=scan+type:png');
  await entry(other, 'Scan 1.png').waitFor();
  await openTab(page, 'Access');
  await see(page, 'Inherited from Shared');
  await page.getByRole('switch', { name: 'Inherit access' }).uncheck();
  await button(page, 'Save').click();
  await see(page, 'Saved.');
  await other.reload();
  await see(other, 'Nothing found');
  await other.goto(address);
  await see(other, 'you have no access');

  // The node dies between the click and the arrival of its request.
  await openTab(page, 'Notes');
  await field(page, 'New note').fill('Typed before the crash');
  const nodeNow = () => page.evaluate(async () => (await fetch('/api/v1/me')).headers.get('x-chancery-node'));
  const victim = (await nodeNow())!;
  await page.route('**/notes', (route) => cluster.kill(victim).then(() => route.continue()), { times: 1 });
  await button(page, 'Add the note').click();
  await see(page.getByRole('listitem'), 'Typed before the crash');
  expect(await nodeNow()).not.toBe(victim);
  const { body: notes } = await api.get(`${new URL(address).pathname}/notes`);
  expect(notes.items).toMatchObject([{ text: 'Typed before the crash', author: 'admin' }]);

  await searchBox(page).fill('crash');
  await searchBox(page).press('Enter');
  await entry(page, 'Scan 1.png').waitFor();
  expectNoFaults(page);
  expectNoFaults(other);
});
