import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { createTransport } from 'nodemailer';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { fixture } from '../../libs/extractors/testing/extract.js';
import { pdfOf, pictureOf } from '../../libs/extractors/testing/make-files.js';
import { bytesOf, client, expectProblem, found, query, startNode, store, waitFor } from '../support/index.js';

let node, api;
beforeAll(async () => {
  // With no PATH the node finds neither LibreOffice nor the system's Tesseract.
  node = await startNode({ env: { PATH: '' } });
  api = client(node.url);
});

const mailOf = async (fields) =>
  (await createTransport({ streamTransport: true, buffer: true }).sendMail(fields)).message;
const stateOf = async ({ id }) => (await api.get(`/items/${id}`)).body.extraction.state;

test('plain text in any encoding is found as soon as it is acknowledged', async () => {
  const text = 'Die Kündigung für das Büro in München';
  for (const encoding of ['utf8', 'latin1', 'utf16le']) {
    const bytes = Buffer.from((encoding === 'utf16le' ? '\uFEFF' : '') + text, encoding);
    const { body } = await api.put(`/files/plain/${encoding}.TXT`).send(bytes).expect(201);
    expect(await found(api, 'kundigung')).toContain(body.path);
    expect((await api.get(`/items/${body.id}/text`)).text).toBe(text);
  }
});

test('the type comes from the bytes, and the same bytes are read once', async () => {
  const pdf = await pdfOf((page) => page.text('Quarterly warehouse inventory'));
  const first = await store(api, '/once/misnamed.doc', pdf);
  expect(first).toMatchObject({ mimeType: 'application/pdf', revision: 1, extraction: { state: 'done' } });
  const { body } = await api.put('/files/once/again.pdf').send(pdf).expect(201);
  expect(body.extraction.state).toBe('done');
  expect(await found(api, '"warehouse inventory"')).toEqual(['/once/again.pdf', '/once/misnamed.doc']);
});

test('a text that was lost is extracted again when its bytes are uploaded again', async () => {
  const page = '<p>Mislaid wording</p>';
  const { id } = await store(api, '/lost/first.html', page);
  const hash = JSON.parse((await api.get(`/items/${id}/text`)).headers.etag);
  await rm(join(node.home, 'extraction', hash.slice(0, 2), hash));
  await store(api, '/lost/second.html', page);
  expect((await api.get(`/items/${id}/text`).expect(200)).text).toContain('Mislaid wording');
});

test('scans are read by OCR, and a queue of them does not hold up a Word file', async () => {
  const scans = [];
  for (const words of [
    'Delivery note',
    'Customs papers',
    'Freight invoice',
    'Harbour permit',
    'Cargo manifest',
    'Crew list',
  ]) {
    scans.push(
      (await api.put(`/files/scans/${scans.length}.png`).send(await (await pictureOf(words)).toBuffer())).body,
    );
  }
  expect((await store(api, '/scans/letter.docx', fixture('letter.docx'))).extraction.state).toBe('done');
  expect(await Promise.all(scans.map(stateOf))).toContain('pending');
  await waitFor('all are read', async () => (await api.get('/extraction?state=pending')).body.total === 0, {
    timeoutMs: 150_000,
  });
  expect(await found(api, 'harbour permit')).toEqual(['/scans/3.png']);
});

test('a file that cannot be read is kept, found by name and listed, and can be retried', async () => {
  await api.patch('/settings').send({ 'extraction.max.bytes': 100 }).expect(200);
  const large = await store(api, '/unread/large.pdf', await pdfOf((page) => page.text('Oversized appendix')));
  await api.patch('/settings').send({ 'extraction.max.bytes': null }).expect(200);
  const files = {
    'locked.doc': fixture('locked.doc'),
    'damaged.pdf': Buffer.from('%PDF-1.4 and no more'),
    'odd.bin': Buffer.from([0, 1, 2, 255]),
  };
  for (const [name, bytes] of Object.entries(files)) {
    const { id, extraction } = await store(api, `/unread/${name}`, bytes);
    expect(extraction.reason).toBeTruthy();
    expect(await bytesOf(api.get(`/items/${id}/content`))).toEqual(bytes);
    expect(await found(api, name)).toEqual([`/unread/${name}`]);
  }
  const { items } = (await api.get('/extraction').expect(200)).body;
  expect(Object.fromEntries(items.map(({ name, extraction }) => [name, extraction.state]))).toEqual({
    'large.pdf': 'failed',
    'locked.doc': 'encrypted',
    'damaged.pdf': 'failed',
    'odd.bin': 'unsupported',
  });
  await api.post('/extraction/retry').expect(202, { queued: 2 });
  await waitFor('the large file is read', async () => (await stateOf(large)) === 'done');
  expect(await found(api, 'oversized')).toEqual(['/unread/large.pdf']);
});

test('text that was cut at a limit says so, and is read whole once the limit is raised', async () => {
  await api.patch('/settings').send({ 'extraction.max.text.length': 12 }).expect(200);
  const item = await store(api, '/cut/long.html', '<p>The first words and then the postscript</p>');
  await api.patch('/settings').send({ 'extraction.max.text.length': null }).expect(200);
  expect(item.extraction).toEqual({ state: 'done', reason: expect.stringContaining('12') });
  await api
    .post('/extraction/retry')
    .send({ states: ['partial'] })
    .expect(202, { queued: 1 });
  await waitFor('its end is found', async () => (await found(api, 'postscript')).length === 1);
});

test('a mail gets its headers as fields and its attachments as children', async () => {
  const forwarded = await mailOf({ from: 'depot@example.org', subject: 'Inner', text: 'nestedword' });
  const bytes = await mailOf({
    ...{
      from: 'Büro <office@example.com>',
      to: 'sales@example.net',
      subject: 'Rechnung für März\0',
      text: 'See attached.',
    },
    date: new Date('2026-03-02T10:00:00Z'),
    attachments: [
      { filename: 'invoice.pdf', content: await pdfOf((page) => page.text('Invoice INV-2024/0017')) },
      { filename: 'INVOICE.pdf', content: 'a second one' },
      { filename: 'forwarded.eml', content: forwarded },
    ],
  });
  const mail = await store(api, '/mail/march.eml', bytes);
  expect(mail).toMatchObject({
    type: 'mail',
    mail: { from: 'Büro <office@example.com>', sentAt: '2026-03-02T10:00:00.000Z' },
  });
  expect(await bytesOf(api.get('/files/mail/march.eml'))).toEqual(bytes);
  const children = async ({ id }) => (await api.get(`/items/${id}/children`)).body.items;
  const names = ['forwarded.eml', 'INVOICE (1).pdf', 'invoice.pdf'];
  expect((await children(mail)).map(({ name }) => name)).toEqual(names);
  expect(await found(api, 'from:office@example.com to:sales subject:marz sent:2026-03')).toEqual([mail.path]);
  expect(await found(api, 'INV-2024/0017 path:/mail')).toEqual([`${mail.path}/invoice.pdf`]);
  expect(await found(api, 'nestedword type:mail')).toEqual([`${mail.path}/forwarded.eml`]);
  await expectProblem(api.delete(`/items/${(await children(mail))[0].id}`), 409, 'conflict', /part of a mail/);

  const [attachment] = await children(mail);
  await api.put(`/items/${attachment.id}/permissions`).send({ inherit: false }).expect(409);
  expect((await children(await store(api, mail.path, bytes)))[0].id).toBe(attachment.id);
  expect((await children(await store(api, '/mail/twin.eml', bytes))).map(({ name }) => name)).toEqual(names);
  expect(await store(api, '/mail/march.eml', forwarded)).toMatchObject({ mail: { subject: 'Inner' } });
  expect(await children(mail)).toEqual([]);
});

test('previews are made again when the cache is deleted', async () => {
  const { id } = await store(api, '/previews/two.pdf', await pdfOf((pdf) => pdf.text('One').addPage().text('Two')));
  await api.get(`/items/${id}/preview`).expect(200, { kind: 'pages', pages: 2, notice: null });
  const page = await bytesOf(api.get(`/items/${id}/pages/2?width=300`));
  expect(await sharp(page).metadata()).toMatchObject({ format: 'png', width: 300 });
  const cache = join(node.home, 'cache');
  await rm(cache, { recursive: true });
  expect(await bytesOf(api.get(`/items/${id}/pages/2?width=300`))).toEqual(page);
  expect(await readdir(cache)).toContain('previews');
  await expectProblem(api.get(`/items/${id}/pages/3`), 404, 'not-found');
  for (const [format, mark] of [
    ['pdf', '%PDF'],
    ['pdfa', 'pdfaid'],
    ['svg', '<svg'],
    ['png', 'PNG'],
  ]) {
    expect((await bytesOf(api.get(`/items/${id}/convert?format=${format}`))).includes(mark), format).toBe(true);
  }
});

test('without LibreOffice, an Office file has a text preview that says how to get more', async () => {
  const { id } = await store(api, '/previews/letter.odt', fixture('letter.odt'));
  expect((await api.get(`/items/${id}/preview`)).body).toMatchObject({
    kind: 'text',
    notice: expect.stringContaining('LibreOffice'),
  });
  await api.get(`/items/${id}/thumbnail`).expect(200).expect('content-type', 'image/png');
  const odd = await store(api, '/previews/odd.bin', Buffer.from([0, 1, 2]));
  await expectProblem(api.get(`/items/${odd.id}/thumbnail`), 422, 'not-convertible');
});

test('the job of a node that was killed is freed and done', async () => {
  const scan = (await api.put('/files/orphan.png').send(await (await pictureOf('Orphaned receipt')).toBuffer())).body;
  const running = "SELECT FROM graphile_worker.jobs WHERE locked_at IS NOT NULL AND task_identifier = 'recognize-text'";
  await waitFor('OCR has begun', async () => (await query(node.databaseUrl, running)).length > 0, { intervalMs: 10 });
  await node.kill();
  await node.restart();
  await waitFor('it is read', async () => (await stateOf(scan)) === 'done', { timeoutMs: 90_000 });
  expect(await found(api, 'orphaned receipt')).toEqual(['/orphan.png']);
});
