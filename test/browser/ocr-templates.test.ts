import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { client, startNode, store } from '../support/index.js';
import { INVOICE_GROUP, invoiceOf, ZONES } from '../support/scans.js';
import { button, expectSound, field, openPage, PHONE, see, signIn, submitDialog, visit } from './support/index.js';

let node, api, page;
beforeAll(async () => {
  node = await startNode({ env: { CHANCERY_EXTRACTION_OCR: 'false' } });
  api = client(node.url);
  await api.put('/property-groups').type('xml').send(INVOICE_GROUP).expect(200);
  page = await signIn(await openPage(node.url));
});

test('an administrator draws a template and tries it out, and a document is filled by it', async () => {
  const card = (name: string) => page.getByRole('group', { name, exact: true });
  await visit(page, '/admin/ocr-templates');
  await button(page, 'New template').click();
  await field(page, 'Name').fill('Northgate');
  const sample = { name: 'sample.png', mimeType: 'image/png', buffer: await invoiceOf() };
  await page.locator('[role=dialog] input[type=file]').setInputFiles(sample);
  await submitDialog(page, 'Create');

  const sheet = await page.getByRole('img', { name: 'Page 1 of the sample' }).boundingBox();
  for (const { left, top, width, height } of [ZONES.sender, { ...ZONES.number, left: 0.77, width: 0.2 }]) {
    await page.mouse.move(sheet.x + left * sheet.width, sheet.y + top * sheet.height);
    await page.mouse.down();
    await page.mouse.move(sheet.x + (left + width) * sheet.width, sheet.y + (top + height) * sheet.height);
    await page.mouse.up();
  }
  await button(page, 'Add a field').click();
  for (const [edge, value] of Object.entries({ Left: '72', Top: '18', Width: '24', Height: '2,4' })) {
    await field(card('Date'), `${edge}, %`).selectText();
    await page.keyboard.type(value);
  }
  for (const key of ['ArrowDown', 'ArrowDown', 'Shift+ArrowRight']) await button(page, 'Zone of Date').press(key);

  await button(page, 'Try out').click();
  await see(page, 'The template fits');
  await see(card('Number'), 'NT-2026-001');
  await see(card('Date'), '2026-11-02');
  await expectSound(page);

  await button(page, 'Save').click();
  await see(page, 'Saved.');
  expect((await api.get('/ocr-templates/Northgate')).body).toMatchObject({
    controls: [{ expected: 'Northgate Timber Ltd' }],
    fields: [{}, { parser: 'ocr-date', zone: { left: 0.72, top: 0.19, width: 0.245, height: 0.024 } }],
  });
  await page.setViewportSize(PHONE);
  await expectSound(page);

  const { id } = await store(api, '/scan.png', await invoiceOf({ number: 'NT-2027-348' }));
  await visit(page, `/items/${id}`);
  await page.getByRole('button', { name: /^Actions/ }).click();
  await page.getByRole('menuitem', { name: 'Fill properties from the scan' }).click();
  await button(page, 'Read the scan').click();
  await see(page.getByRole('dialog'), 'NT-2027-348');

  await page.keyboard.press('Escape');
  await expect.poll(() => field(page, 'Number').inputValue()).toBe('NT-2027-348');
});

test('the document page shows what a converter draws, and what a prompt answers', async () => {
  for (const kind of ['ai-prompt', 'converter']) {
    await copyFile(`examples/plugins/${kind}.js`, join(node.home, 'plugins', `${kind}.js`));
  }
  await api.post('/plugins/reload').expect(200);
  await api.patch('/plugins/example-converter').send({ enabled: true }).expect(200);
  const points = '<trkpt lat="50" lon="8"/><trkpt lat="51" lon="9"/>';
  const { id } = await store(
    api,
    '/walk.gpx',
    `<?xml version="1.0"?><gpx>Bring boots. Lunch is at noon.${points}</gpx>`,
  );
  await visit(page, `/items/${id}`);
  await page.getByRole('img', { name: 'Page 1' }).evaluate((image) => image.decode());

  await button(page, 'Ask AI').click();
  await field(page, 'Question').fill('When is lunch?');
  await page.keyboard.press('Enter');
  await see(page.getByRole('region', { name: 'Answer' }), 'Lunch is at noon.');
  await expectSound(page);

  await button(page, 'Keep as a note').click();
  await see(page, 'Kept as a note');
  expect((await api.get(`/items/${id}/notes`)).body.items[0].text).toContain('Lunch is at noon.');
});
