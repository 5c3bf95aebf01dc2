import type { Locator, Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { client, newUser, passwordOf, startNode, store, type Client } from '../support/index.js';
import { button, chooseFiles, chooseFromMenu, downloaded, entry, expectSound, field } from './support/index.js';
import { openPage, openTab, PHONE, see, signIn, submitDialog, visit } from './support/index.js';

let url: string, api: Client, admin: Page;

beforeAll(async () => {
  ({ url } = await startNode());
  api = client(url);
  for (const name of ['clerk', 'auditor']) await newUser(url, name);
  admin = await signIn(await openPage(url));
});

const read = async (path: string) => (await api.get(path).expect(200)).body;
const signedIn = async (name: string) => signIn(await openPage(url), name, passwordOf(name));
const diagram = (page = admin) => page.getByLabel('Diagram', { exact: true });
const shape = (name: RegExp, page = admin) => diagram(page).getByLabel(name);
const properties = () => admin.getByRole('region', { name: 'Properties' });
const palette = (kind: string) => button(admin.getByRole('group', { name: 'Add a step' }), kind);
const dialog = (page = admin) => page.getByRole('dialog');
const write = (label: string, text: string) => properties().getByRole('textbox', { name: label }).fill(text);

/** What was just added has the focus in its name. */
async function name(text: string): Promise<void> {
  await field(properties(), 'Name').and(admin.locator(':focus')).waitFor();
  await admin.keyboard.insertText(text);
}

async function chooseByKeyboard(menu: string, choice: string): Promise<void> {
  await button(properties(), menu).press('Enter');
  await admin.getByRole('menuitem', { name: choice, exact: true }).press('Enter');
}

async function addField(kind: string, settings: Record<string, string>): Promise<Locator> {
  await button(dialog().getByRole('group', { name: 'Add a field' }), kind).click();
  const panel = dialog().getByRole('region', { name: 'Settings of the field' });
  for (const [label, value] of Object.entries(settings)) await field(panel, label).fill(value);
  return panel;
}

async function drawInvoiceApproval(): Promise<void> {
  await visit(admin, '/admin/workflows');
  await entry(admin, 'New workflow').click();
  await field(properties(), 'Name').fill('Invoice approval');
  await shape(/^Start: Start.*no transition/).click();
  await write('Start form', '<workflow-form><input name="supplier" label="Supplier"/></workflow-form>');

  // With the mouse: drag a task onto the diagram, and a line from the start to it.
  const start = (await shape(/^Start/).boundingBox())!;
  const canvas = (await diagram().boundingBox())!;
  const below = { x: start.x + start.width / 2 - canvas.x, y: start.y + 140 - canvas.y };
  await palette('Task').dragTo(diagram(), { targetPosition: below });
  await name('Check');
  await write('Assign expression', "return ['clerk', 'auditor']");
  await field(properties().getByRole('group', { name: 'Due date' }), 'Days').fill('2');
  await field(properties().getByRole('group', { name: 'Due date' }), 'Hours').fill('3');
  await button(properties(), 'Form builder').click();
  const amount = await addField('Input', { Label: 'Amount', Name: 'amount' });
  await button(amount, 'Add a validator').click();
  await field(amount, 'Rule').selectOption('Number');
  await addField('Upload', { Label: 'Receipt', Name: 'receipt' });
  await see(dialog().getByRole('region', { name: 'Preview' }), 'Receipt');
  await expectSound(admin);
  await submitDialog(admin, 'Done');
  await openTab(admin, 'Task notification');
  await properties().getByRole('switch', { name: 'Notify' }).check();
  await write('Subject', 'Please check');
  await button(properties(), 'Bold').click();
  await properties().getByRole('textbox', { name: 'Body' }).pressSequentially('Now');
  await shape(/^Start/)
    .locator('.source')
    .dragTo(shape(/^Task: Check/));
  await shape(/^Transition from Start to Check/).waitFor({ state: 'attached' });

  // With the keyboard.
  await shape(/^Task: Check/).press('Enter');
  await chooseByKeyboard('Add the next step', 'Task');
  await name('Approve');
  await write('Assign expression', "return 'auditor'");
  await write(
    'Form definition',
    `<workflow-form>
      <input name="amount" label="Amount" readonly="true"/>
      <download name="papers" label="Papers" data="receipt"/>
      <button name="yes" label="Approve" transition="approved" confirmation="Pay this invoice?"/>
      <button name="no" label="Send back" transition="again" style="no"/>
    </workflow-form>`,
  );
  await chooseByKeyboard('Connect to', 'Check');
  await name('again');
  await button(properties(), 'Go to Approve').press('Enter');
  await chooseByKeyboard('Add the next step', 'End');

  await button(admin, 'Deploy').click();
  await see(admin, 'Nothing was deployed');
  await properties()
    .getByRole('button', { name: /to "End" needs a name/ })
    .press('Enter');
  await name('approved');
  await write('Script definition', 'await repository.addKeyword(uuid, `paid-${context.amount}`)');
  await field(properties(), 'Type').selectOption('Smooth step');
  await field(properties(), 'Colour').fill('#2f9e44');
  await field(properties(), 'Animated').check();
  await button(admin, 'No faults').waitFor();
  await button(admin, 'Deploy').click();
  await see(admin, 'Deployed version 1 of “Invoice approval”.');
}

test('a workflow is drawn, deployed, and finished by two users', async () => {
  await drawInvoiceApproval();
  expect((await read('/workflows/Invoice%20approval')).definition).toMatchObject({
    steps: [
      { name: 'Start' },
      { name: 'Check', due: 'P2DT3H', notify: true, subject: 'Please check', body: '<p><strong>Now</strong></p>' },
      { name: 'Approve' },
      { name: 'End' },
    ],
    transitions: [
      {},
      {},
      { name: 'again' },
      { name: 'approved', type: 'smoothstep', color: '#2f9e44', animated: true },
    ],
  });

  const invoice = await store(api, '/Invoices/Marmalade.txt', 'Twelve pallets of marmalade.');
  const [clerk, auditor] = await Promise.all([signedIn('clerk'), signedIn('auditor')]);
  await visit(clerk, `/items/${invoice.id}?tab=workflows`);
  await chooseFromMenu(clerk, 'Start a workflow', 'Invoice approval');
  await field(clerk, 'Supplier').fill('Orchard');
  await submitDialog(clerk, 'Start');
  await see(clerk, 'At Check');
  await clerk.getByRole('link', { name: 'Tasks 1' }).click();
  await button(clerk, 'Claim: Check').click();
  await button(clerk, 'Release: Check').click();
  await button(clerk, 'Claim: Check').waitFor();
  await entry(clerk, 'Check').click();
  await see(clerk, 'Twelve pallets');
  await button(clerk, 'Claim: Check').click();
  await field(clerk, 'Amount').fill('a lot');
  await chooseFiles(clerk, () => field(clerk, 'Receipt').click(), { 'Receipt.txt': 'Received.' });
  await button(clerk, 'Complete').click();
  await see(clerk, /Amount is "a lot", which is not a number/);
  await expectSound(clerk);
  await field(clerk, 'Amount').fill('120');
  await button(clerk, 'Complete').click();
  await see(clerk, 'Nothing to do');

  await auditor.setViewportSize(PHONE);
  await auditor.emulateMedia({ colorScheme: 'dark' });
  await visit(auditor, '/tasks');
  await entry(auditor, 'Approve').click();
  expect(await field(auditor, 'Amount').inputValue()).toBe('120');
  expect(String(await downloaded(auditor, () => entry(auditor, 'Receipt.txt').click()))).toBe('Received.');
  await button(auditor, 'Approve').click();
  await button(auditor.getByRole('alertdialog', { name: 'Pay this invoice?' }), 'Approve').click();
  await see(auditor, 'Nothing to do');

  const [{ id }] = (await read(`/runs?itemId=${invoice.id}`)).items;
  await visit(auditor, `/runs/${id}`);
  await shape(/^End: End. Passed/, auditor).waitFor();
  await see(auditor, 'Approve → End (approved)');
  expect(await shape(/^Transition again/, auditor).getAttribute('aria-label')).not.toContain('Passed');
  await expectSound(auditor);
  expect(await read(`/runs/${id}`)).toMatchObject({
    state: 'ended',
    variables: { supplier: 'Orchard', amount: '120' },
  });
  expect((await read(`/items/${invoice.id}`)).keywords).toEqual(['paid-120']);
  // The form was sent twice, and its file once.
  expect((await read(`/items/${invoice.parentId}/children`)).total).toBe(2);
});

const filing = {
  name: 'Filing',
  steps: [
    { name: 'begin', type: 'start' },
    { name: 'count', type: 'action', script: "\nif (!context.copies) throw new Error('No copies')" },
    {
      name: 'file',
      type: 'task',
      assign: "return 'clerk'",
      body: '<p class="odd">Hello<script>alert(1)</script></p>',
    },
    { name: 'done', type: 'end' },
  ],
  transitions: [
    { from: 'begin', to: 'count' },
    { from: 'count', to: 'file' },
    { from: 'file', to: 'done' },
  ],
};

test('an import is laid out, edits are undone, and no change is lost without a question', async () => {
  const importing = (text: string) =>
    chooseFiles(admin, () => button(admin, 'Import').click(), { 'filing.json': text });
  await visit(admin, '/admin/workflows');
  await entry(admin, 'New workflow').click();
  await importing('{"name": "Filing"}');
  await see(admin, /filing.json: .*steps/);
  await importing(JSON.stringify(filing));

  await shape(/^Task: file/).click();
  await openTab(admin, 'Task notification');
  expect(await properties().getByRole('textbox', { name: 'Body' }).innerHTML()).toBe('<p>Hello</p>');
  await expectSound(admin);
  await shape(/^Task: file/).press('Delete');
  await shape(/^End: done.*unreachable/).waitFor();
  await admin.keyboard.press('Control+z');
  await button(admin, 'No faults').waitFor();

  await shape(/^Action: count/).click();
  await write('Script definition', 'processInstance.');
  await admin.keyboard.press('Control+Space');
  await admin.getByRole('option', { name: /^parentId/ }).waitFor();
  await shape(/^Action: count.*error in line 1/).waitFor();
  await button(admin, 'Undo').click();

  await admin.getByRole('link', { name: 'Back to the workflows' }).click();
  await submitDialog(admin, 'Stay');
  await admin.evaluate('history.back()');
  await submitDialog(admin, 'Keep and leave');
  await entry(admin, 'New workflow').click();
  await shape(/^Task: file/).waitFor();
  const exported = JSON.parse(String(await downloaded(admin, () => button(admin, 'Export').click())));
  expect(exported).toMatchObject(filing);
  expect(new Set(exported.steps.map(({ position }: { position: { y: number } }) => position.y)).size).toBe(4);

  await api.post('/workflows').send(filing).expect(201);
  await button(admin, 'Deploy').click();
  await see(dialog(), 'Its newest version is 1');
  await submitDialog(admin, 'Deploy');
  await admin.getByRole('link', { name: 'Back to the workflows' }).click();
  await button(admin, 'Versions: Filing').click();
  await dialog().getByRole('link', { name: 'Version 1' }).click();
  await shape(/^Task: file/).waitFor();
});

test('an administrator retries a failed run, reassigns its task, and cancels it', async () => {
  await api
    .post('/workflows')
    .send({ ...filing, name: 'Copying' })
    .expect(201);
  const { id } = (await api.post('/workflows/Copying/runs').send({}).expect(201)).body;
  await visit(admin, '/admin/runs?state=failed');
  await entry(admin, 'Copying').click();
  await see(admin, /Stopped at “count”, line 2: .*No copies/);
  await shape(/^Action: count.*No copies/).waitFor();

  await button(admin, 'Retry: Copying').click();
  await field(dialog(), 'Variables to set first').fill('{"copies": 2}');
  await submitDialog(admin, 'Retry');
  await shape(/^Task: file. The run is here/).waitFor();

  await button(admin, 'Reassign: file').click();
  await dialog().getByRole('combobox').fill('aud');
  await admin.getByRole('option', { name: 'auditor' }).click();
  await dialog().getByRole('combobox').blur();
  await submitDialog(admin, 'Reassign');
  await see(admin, /Pool of (clerk, auditor|auditor, clerk)/);

  await button(admin, 'Cancel run: Copying').click();
  await submitDialog(admin, 'Cancel run');
  expect(await read(`/runs/${id}`)).toMatchObject({ state: 'cancelled', tasks: [], variables: { copies: 2 } });
});
