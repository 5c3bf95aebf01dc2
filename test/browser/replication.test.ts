import { expect, test } from 'vitest';
import { passwordOf, store } from '../support/index.js';
import { defineGroups, Pair } from '../support/replication.js';
import { expectSound, openPage, PHONE, signIn } from './support/index.js';

test('an administrator sets replication up, runs it, and sees what needs attention', async () => {
  const pair = await Pair.start();
  const { hq, branch } = pair;
  await defineGroups(hq, 'audit');
  const report = await store(hq, '/Policies/report.txt', 'figures');
  await hq.put(`/items/${report.id}/properties/okg:audit`).send({ 'okp:audit.code': 'A' }).expect(200);
  await hq.patch('/settings').send({ 'content.replication.monitored.folder': report.parentId }).expect(200);
  await store(hq, '/Policies/travel.txt', 'theirs');
  await store(hq, '/Policies/leave.txt', 'thirty days');
  const ours = await store(branch, '/Copies/Head office/travel.txt', 'ours');

  const page = await signIn(await openPage(pair.target.url));
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const fill = (label: string, text: string) => page.getByLabel(label, { exact: true }).fill(text);
  const shown = (table: string, text: string) =>
    page.getByRole('table', { name: table }).getByText(text).first().waitFor();
  await page.goto('/admin/replication');
  await fill('Address of the source', pair.source.url);
  await fill('Target folder', '/Copies/Head office');
  await fill('User name on the source', 'branch');
  for (const [password, outcome] of [
    ['a guess', 'Check the user name and the password'],
    [passwordOf('branch'), 'Connected'],
  ]) {
    await fill('Password', password);
    await click('Save and test');
    await page.getByRole('alert').getByText(outcome).waitFor();
  }

  await click('Run now');
  await shown('Errors', 'okg:audit');
  await shown('Conflicts', 'travel (1).txt');
  expect(await page.getByRole('group', { name: 'Done' }).textContent()).toBe('Done2');
  await branch.delete(`/items/${(await branch.get('/paths/Copies/Head%20office/leave.txt')).body.id}`).expect(204);
  await click('Compare with source');
  await shown('Comparison', 'Only on the source');
  await expectSound(page);
  await page.setViewportSize(PHONE);
  await expectSound(page);

  await click('Copy what is missing');
  await page.getByText('3 differences.').waitFor();
  await click('Dismiss all');
  await page.getByRole('table', { name: 'Conflicts' }).waitFor({ state: 'detached' });
  await fill('Monitored folder', '/Copies/Head office');
  await click('Save');
  await expect
    .poll(async () => (await branch.get('/settings')).body['content.replication.monitored.folder'], { timeout: 30_000 })
    .toBe(ours.parentId);
});
