import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { client, newFolder, startNode, store } from '../support/index.js';
import { expectSound, openPage, PHONE, signIn } from './support/index.js';

test('an administrator loads a plugin, builds a rule with it, and sees it fire', async () => {
  const node = await startNode();
  const api = client(node.url);
  await newFolder(api, 'Filed');
  const page = await signIn(await openPage(node.url));
  const click = (name: string, role: 'button' | 'link' | 'menuitem' = 'button') =>
    page.getByRole(role, { name, exact: true }).last().click();

  await writeFile(join(node.home, 'plugins/broken.js'), 'export default {{');
  await writeFile(
    join(node.home, 'plugins/large.js'),
    `export default { kind: 'validation', name: 'large', label: 'Is larger than', parameters: [{ name: 'bytes', label: 'Bytes', type: 'number' }],
      holds: ({ variables, params }) => variables.size > params.bytes };`,
  );
  await page.goto('/admin/plugins');
  await click('Reload');
  await page.getByRole('row', { name: /broken\.js.*SyntaxError/ }).waitFor();
  await page.getByRole('switch', { name: 'Enabled: call-webhook' }).press('Space');
  await expect
    .poll(async () => (await api.get('/automation/steps')).text, { timeout: 30_000 })
    .not.toContain('call-webhook');
  await expectSound(page);

  await click('Automation', 'link');
  await click('New rule', 'link');
  await page.getByRole('textbox', { name: 'Name' }).fill('File large ones');
  await click('Add a condition');
  await click('Is larger than', 'menuitem');
  await page.getByLabel('Bytes').fill('5');
  await click('Add an action');
  await click('Move', 'menuitem');
  await click('Choose: To the folder');
  await page.getByRole('dialog').getByRole('button', { name: 'Shared', exact: true }).click();
  await click('Filed');
  await click('Choose');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await click('Add an action');
  await click('Grant access', 'menuitem');
  await page.getByLabel('To the user', { exact: true }).first().fill('nobody');
  await click('Save');
  await page.getByRole('alert').getByText('who is no user').waitFor();
  await expectSound(page);
  await page.setViewportSize(PHONE);
  await expectSound(page);
  await click('Remove: Grant access');
  await click('Cancel', 'link');
  await click('Stay');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await click('Save');
  await page.getByRole('table', { name: 'Rules' }).waitFor();

  await store(api, '/small.txt', 'a');
  const { id } = await store(api, '/large.txt', 'many words');
  await page
    .getByRole('table', { name: 'What fired' })
    .getByRole('row', { name: /large\.txt.*Done/ })
    .waitFor();
  await expectSound(page);
  await page.setViewportSize({ width: 1360, height: 850 });
  await api.get('/paths/Filed/large.txt').expect(200);
  await api.get('/paths/small.txt').expect(200);

  await page.goto(`/items/${id}?tab=versions`);
  await click('Add a version');
  await page
    .getByRole('dialog')
    .locator('input[type=file]')
    .setInputFiles({ name: 'large.txt', mimeType: 'text/plain', buffer: Buffer.from('more') });
  await page.getByLabel('Version number').selectOption('major');
  await click('Upload');
  await expect.poll(async () => (await api.get(`/items/${id}`)).body.version, { timeout: 30_000 }).toBe('2.0');
});
