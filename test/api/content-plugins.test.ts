import { copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import sharp from 'sharp';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { pdfOf } from '../../libs/extractors/testing/make-files.js';
import { bytesOf, client, expectProblem, newFolder, newUser, restrict, startNode, store } from '../support/index.js';
import { waitFor } from '../support/index.js';
import { INVOICE_GROUP, invoiceOf, scanned, ZONES } from '../support/scans.js';
import { serve } from '../support/stand-in.js';

const KINDS = ['extractor', 'converter', 'antivirus', 'ai-prompt', 'ocr-control-parser', 'ocr-field-parser'];
const HELPERS = `
import { appendFileSync, copyFileSync } from 'node:fs';
const pdf = new URL('page.pdf', import.meta.url);
export default [
  { kind: 'extractor', name: 'by-type', mimeTypes: ['application/gpx+xml', 'message/*'], extract: () => 'Read by type' },
  { kind: 'extractor', name: 'unpack', extensions: ['pack'], async extract({ source, repository }) {
    await repository.upload('/unpacked/' + source.name + '.txt', 'Inside'); return 'Outside'; } },
  { kind: 'action', name: 'pack', post: ({ variables, repository }) => repository.upload(variables.path + '.pack', 'Packed') },
  { kind: 'converter', name: 'to-pdf', extensions: ['memo'], formats: ['pdf'], convert: (c) => copyFileSync(pdf, c.outputPath) },
  { kind: 'converter', name: 'idle', extensions: ['idle'], formats: ['png'], convert() {} },
  { kind: 'action', name: 'set', parameters: [{ name: 'name', type: 'text' }, { name: 'value', type: 'text' }],
    pre({ variables, params }) { if (!params.name) throw new Error('Not this one.'); variables[params.name] = params.value; } },
  { kind: 'action', name: 'tell', post: ({ variables: { event, name, user, text, virus } }) =>
    appendFileSync(new URL('told.log', import.meta.url), JSON.stringify({ event, name, user, text, virus }) + '\\n') },
  { kind: 'action', name: 'rewrite', post: ({ variables, repository }) => repository.upload(variables.item.id, '<p>' + variables.text + '+</p>') },
];`;

let node, api, clerk, folder;
beforeAll(async () => {
  node = await startNode();
  api = client(node.url);
  folder = join(node.home, 'plugins');
  await mkdir(folder, { recursive: true });
  for (const kind of KINDS) await copyFile(`examples/plugins/${kind}.js`, join(folder, `${kind}.js`));
  await writeFile(join(folder, 'helpers.js'), HELPERS);
  await writeFile(join(folder, 'page.pdf'), await pdfOf((pdf) => pdf.text('One').addPage().text('Two')));
  [clerk] = await Promise.all([newUser(node.url, 'clerk'), reload()]);
});

const undo: (() => unknown)[] = [];
afterEach(async () => {
  for (const step of undo.splice(0)) await step();
});

const reload = () => api.post('/plugins/reload').expect(200);
const switchTo = (name, enabled) => api.patch(`/plugins/${name}`).send({ enabled }).expect(200);
const configure = (settings) => api.patch('/settings').send(settings).expect(200);
const textOf = async ({ id }) => (await api.get(`/items/${id}/text`).expect(200)).text;
const upload = (path, content) =>
  clerk.put(`/files${path}`).type('application/octet-stream').send(Buffer.from(content));

async function enable(name: string) {
  await switchTo(name, true);
  undo.push(() => api.patch(`/plugins/${name}`).send({ enabled: false }));
}

async function rule(event, at, plugin, params = {}, validations = []) {
  const definition = { name: `${event} ${at} ${plugin}`, event, at, validations, actions: [{ plugin, params }] };
  const { id } = (await api.post('/automation/rules').send(definition).expect(201)).body;
  const remove = () => api.delete(`/automation/rules/${id}`);
  undo.push(remove);
  return remove;
}

const told = (name: string, times = 1) =>
  waitFor(`a rule has heard of ${name}`, async () => {
    const lines = (await readFile(join(folder, 'told.log'), 'utf8').catch(() => '')).split('\n').slice(0, -1);
    return lines.map((line) => JSON.parse(line)).filter((entry) => entry.name === name)[times - 1];
  });

const SUBTITLES = '1\r\n00:00:01,000 --> 00:00:03,000\r\n<i>Mind</i> the gap\r\n';
const ROUTE = '<?xml version="1.0"?><gpx><trkpt lat="50" lon="8"/><trkpt lat="50.2" lon="8.1"/></gpx>';
const MAIL = 'From: a@example.org\r\nTo: b@example.org\r\nSubject: Keys\r\n\r\nUnder the mat';

describe('extractors', () => {
  test('one is used only while it is enabled, whatever was read of the same bytes before', async () => {
    expect(await textOf(await store(api, '/films/before.srt', SUBTITLES))).toContain('-->');
    expect(await textOf(await store(api, '/walks/before.gpx', ROUTE))).not.toContain('Read by type');
    await enable('example-extractor');
    await enable('by-type');
    expect(await textOf(await store(api, '/films/during.SRT', SUBTITLES))).toBe('Mind the gap');
    const during = await store(api, '/walks/during.gpx', ROUTE);
    expect(await textOf(during)).toBe('Read by type');
    const mail = await store(api, '/walks/keys.eml', MAIL);
    expect([mail.mail.subject, await textOf(mail)]).toEqual(['Keys', 'Read by type']);
    expect((await store(api, '/films/empty.srt', 'No cues')).extraction).toEqual({
      state: 'failed',
      reason: 'The plugin example-extractor failed: The file has no subtitles.',
    });

    await switchTo('by-type', false);
    await api.delete(`/items/${(await api.get('/paths/walks/before.gpx')).body.id}?purge=true`).expect(204);
    expect(await textOf(await store(api, '/walks/after.gpx', ROUTE))).not.toContain('Read by type');
  });

  test('post rules get the text, also if it is read at upload or already known', async () => {
    await store(api, '/events/first.html', '<p>Known words</p>');
    await rule('text_extractor', 'post', 'tell');
    await rule('mail_text_extractor', 'post', 'tell');
    for (const [name, content, text, event = 'text_extractor'] of [
      ['plain.txt', 'Plain words', 'Plain words'],
      ['known.html', '<p>Known words</p>', 'Known words'],
      ['new.html', '<p>New words</p>', 'New words'],
      ['mail.eml', MAIL, 'Under the mat', 'mail_text_extractor'],
    ]) {
      await upload(`/events/${name}`, content).expect(201);
      expect(await told(name)).toEqual({ event, name, user: 'clerk', text: expect.stringContaining(text) });
    }
  });

  test('a rule that makes a new version does not set itself off through the extraction', async () => {
    await rule('text_extractor', 'post', 'rewrite');
    await rule('text_extractor', 'post', 'tell');
    const { id } = await store(api, '/events/loop.html', '<p>Once</p>');
    // Rules run in order, so by now the first has had its second chance.
    await told('loop.html', 2);
    expect((await api.get(`/items/${id}`)).body.version).toBe('1.1');
  });

  test('nor does a rule through what an extractor writes', async () => {
    await enable('unpack');
    await rule('doc_create', 'post', 'pack');
    await rule('doc_create', 'post', 'tell');
    await store(api, '/unpacked/a');
    expect(await told('a.pack.txt')).toMatchObject({ user: 'system' });
    await api.get('/paths/unpacked/a.pack.txt.pack').expect(404);
  });

  test('a pre rule chooses the extractor, or refuses', async () => {
    await enable('example-extractor');
    const remove = await rule('text_extractor', 'pre', 'set', { name: 'extractor', value: 'example-extractor' });
    expect(await textOf(await store(api, '/pre/film.txt', SUBTITLES))).toBe('Mind the gap');
    await remove();
    await rule('text_extractor', 'pre', 'set');
    const refused = await store(api, '/pre/secret.txt', 'Not for the index');
    expect(refused.extraction).toEqual({ state: 'unsupported', reason: 'A rule stopped it: Not this one.' });
    expect((await api.get('/search?q="for the index"')).body.total).toBe(0);
  });

  test('a type that a rule sets survives the extraction and a restore', async () => {
    const remove = await rule('doc_create', 'pre', 'set', { name: 'mimeType', value: 'application/x-ledger' });
    const item = await store(api, '/pre/ledger.html', '<p>Balance</p>');
    expect([item.mimeType, (await textOf(item)).trim()]).toEqual(['application/x-ledger', 'Balance']);
    await remove();
    await store(api, '/pre/ledger.html', 'Later');
    const { body } = await api.post(`/items/${item.id}/versions/1.0/restore`).expect(200);
    expect(body.mimeType).toBe('application/x-ledger');
  });
});

describe('converters', () => {
  const previewOf = async ({ id }) => (await api.get(`/items/${id}/preview`).expect(200)).body;

  test('one format is enough for all, and the cache follows the plugin', async () => {
    const route = await store(api, '/walks/route.gpx', ROUTE);
    const page = (format) => bytesOf(api.get(`/items/${route.id}/pages/1?format=${format}`));
    expect((await previewOf(route)).kind).toBe('text');
    await enable('example-converter');
    expect(await previewOf(route)).toEqual({ kind: 'pages', pages: 1, notice: null });
    expect(String(await page('svg'))).toContain('crimson');
    expect(await sharp(await page('png')).metadata()).toMatchObject({ format: 'png', width: 800, height: 800 });
    await expectProblem(api.get(`/items/${route.id}/pages/2`), 404, 'not-found');

    const file = join(folder, 'converter.js');
    await writeFile(file, (await readFile(file, 'utf8')).replace('crimson', 'navy'));
    await reload();
    expect(String(await page('svg'))).toContain('navy');
    await switchTo('example-converter', false);
    expect((await previewOf(route)).kind).toBe('text');
  });

  test("pages are made from a plugin's PDF, and a plugin that writes nothing is an error", async () => {
    await enable('to-pdf');
    await enable('idle');
    const memo = await store(api, '/walks/note.memo');
    expect(await previewOf(memo)).toMatchObject({ kind: 'pages', pages: 2 });
    expect(await bytesOf(api.get(`/items/${memo.id}/convert?format=pdf`))).toEqual(
      await readFile(join(folder, 'page.pdf')),
    );
    expect((await api.get(`/items/${memo.id}/converters`)).body.items).toMatchObject([{ name: 'to-pdf' }]);
    const { id } = await store(api, '/walks/note.idle');
    await expectProblem(api.get(`/items/${id}/thumbnail`), 422, 'not-convertible', /idle failed: It wrote no png/);
  });
});

describe('virus scanners', () => {
  const PROGRAM = Buffer.concat([
    Buffer.from('MZ'.padEnd(60, '\0')),
    Buffer.from([64, 0, 0, 0]),
    Buffer.from('PE\0\0'),
  ]);

  test('a find is refused, leaves nothing behind, and fires its event', async () => {
    await enable('example-antivirus');
    await rule('doc_virus_detected', 'post', 'tell');
    await expectProblem(upload('/inbound/bill.pdf', PROGRAM), 422, 'virus-found', /bill\.pdf.*Disguised\.Program/);
    expect(await told('bill.pdf')).toMatchObject({ user: 'clerk', virus: 'Disguised.Program' });
    await api.get('/paths/inbound').expect(404);
    expect(await readdir(join(node.home, 'datastore', 'incoming'))).toEqual([]);
    await upload('/inbound/bill.pdf', 'Harmless').expect(201);
    await expectProblem(upload('/inbound/bill.pdf', PROGRAM), 422, 'virus-found');
  });

  test('nothing is stored while an enabled scanner fails or is gone', async () => {
    await configure({ 'system.antivir': join(node.home, 'clamscan') });
    await enable('clamav');
    await expectProblem(upload('/inbound/a.txt', 'a'), 503, 'scanner-unavailable', /clamscan is not installed/);
    await switchTo('clamav', false);
    await enable('example-antivirus');
    await rm(join(folder, 'antivirus.js'));
    await reload();
    await expectProblem(upload('/inbound/a.txt', 'a'), 503, 'scanner-unavailable', /example-antivirus is enabled, but/);
    await switchTo('example-antivirus', false);
    await upload('/inbound/a.txt', 'a').expect(201);
  });

  test.each(['true', 'clamscan --remove=yes', 'clamscan /srv'])('system.antivir cannot be "%s"', (command) =>
    expectProblem(api.patch('/settings').send({ 'system.antivir': command }), 400, 'bad-request', /clamscan or/),
  );
});

describe('AI prompts', () => {
  const run = (name, body) => clerk.post(`/ai-prompts/${name}/run`).send(body);
  const offered = async () => (await clerk.get('/ai-prompts').expect(200)).body.items.map(({ name }) => name);

  test('a plugin runs on an item that the user can read, or on a text', async () => {
    const text = 'The rent is due monthly. The deposit is returned in May.';
    const lease = await store(api, '/ai/lease.txt', text);
    for (const subject of [{ itemId: lease.id }, { text }]) {
      const { body } = await run('example-ai-prompt', { ...subject, question: 'And the deposit?' }).expect(200);
      expect(body).toEqual({ text: 'The deposit is returned in May.' });
    }
    await expectProblem(run('example-ai-prompt', {}), 400, 'bad-request', /itemId or text/);
    await restrict(api, lease.id);
    await expectProblem(run('example-ai-prompt', { itemId: lease.id }), 404, 'not-found');
  });

  test('the built-in one is off until it is configured, and keeps its key to itself', async () => {
    expect(await offered()).toEqual(['example-ai-prompt']);
    await expectProblem(run('openai-compatible', { text: 'a' }), 404, 'not-found', /ai\.url/);
    const requests = [];
    const standIn = await serve(async (request, response) => {
      const body = await json(request);
      const { authorization } = request.headers;
      requests.push({ url: request.url, authorization, ...body });
      const canned = { refuse: { error: { message: `Wrong key: ${authorization}` } }, babble: {} }[
        body.messages[1].content
      ];
      response.statusCode = canned?.error ? 401 : 200;
      response.end(JSON.stringify(canned ?? { choices: [{ message: { content: 'In short.' } }] }));
    });
    const key = 'key-of-the-stand-in';
    await configure({ 'ai.url': `${standIn.url}/v1/`, 'ai.model': 'small', 'ai.key': key, 'ai.max.text.length': 11 });
    expect(await offered()).toContain('openai-compatible');

    const { id } = await store(api, '/ai/minutes.txt', 'The board met.');
    const { body } = await run('openai-compatible', { itemId: id, question: 'Who met?' }).expect(200);
    expect(body.text).toBe('In short.\n\n(Only the first 11 characters were read.)');
    const messages = [{ content: expect.stringContaining('Who met?') }, { role: 'user', content: 'The board m' }];
    expect(requests).toMatchObject([
      { url: '/v1/chat/completions', authorization: `Bearer ${key}`, model: 'small', messages },
    ]);
    expect((await api.get(`/items/${id}/history`)).body.items[0]).toMatchObject({
      action: 'ai.prompted',
      actor: 'clerk',
    });

    await expectProblem(run('openai-compatible', { text: 'refuse' }), 500, 'plugin-failed', /401, Wrong key: Bearer …/);
    await expectProblem(run('openai-compatible', { text: 'babble' }), 500, 'plugin-failed', /not a chat completion/);
    await expectProblem(run('openai-compatible', { itemId: 'root' }), 409, 'conflict', /no text/);
    expect([(await api.get('/settings')).text, (await api.get('/plugins')).text, node.logs()].join()).not.toContain(
      key,
    );
  });
});

describe('OCR templates', () => {
  const field = (name, parser, more = {}) => ({ property: `okp:invoice.${name}`, zone: ZONES[name], parser, ...more });
  const control = (parser, expected) => ({ zone: ZONES.sender, parser, expected });
  const NORTHGATE = {
    name: 'Northgate',
    group: 'okg:invoice',
    controls: [control('ocr-similar', 'Northgate Timber Ltd'), control('example-ocr-control-parser', 'pro forma')],
    fields: [
      field('number', 'ocr-string', { pattern: String.raw`number:\s*(\S+)` }),
      field('date', 'ocr-date'),
      field('total', 'ocr-number'),
      field('parcel', 'ocr-barcode'),
      field('account', 'example-ocr-field-parser'),
    ],
  };
  const tryOut = async (body) => (await api.post('/ocr-templates/northgate/try').send(body).expect(200)).body;

  beforeAll(async () => {
    await api.put('/property-groups').type('xml').send(INVOICE_GROUP).expect(200);
    // The text of the scans plays no part here, and reading it would double the time.
    await configure({ 'extraction.ocr': false });
    const rival = {
      ...NORTHGATE,
      name: 'Eastfield',
      controls: [control('ocr-equal', 'Eastfield Glass'), NORTHGATE.controls[1]],
    };
    for (const template of [rival, NORTHGATE]) await api.post('/ocr-templates').send(template).expect(201);
    await api
      .put('/ocr-templates/northgate/sample')
      .type('png')
      .send(await invoiceOf())
      .expect(200);
  });

  test('a scanned invoice is recognised by its template, gets its number, date and total as properties, and is moved by a rule', async () => {
    const booked = await newFolder(api, 'Booked');
    await rule('text_extractor', 'post', 'apply-ocr-template');
    await rule('prop_group_add', 'post', 'move', { folder: booked.id });
    const lines = ['Pine beams', 'Roof battens', 'Delivery'];
    const page = await invoiceOf({
      number: 'NT-2027-348',
      date: '14 March 2027',
      total: '12,480.75',
      parcel: 'P4471',
      lines,
    });
    const scan = await scanned(page, { dpi: 150, degrees: 2.5, shift: 60 });
    const pdf = await pdfOf((document) => document.image(scan, 0, 0, { width: 595 }), { size: 'A4' });
    const { id } = (await upload('/Inbox/scan.pdf', pdf).expect(201)).body;
    const moved = async () => (await api.get(`/items/${id}`)).body;
    await waitFor('the invoice is moved', async () => (await moved()).parentId === booked.id, { timeoutMs: 120_000 });
    expect((await moved()).properties['okg:invoice']).toEqual({
      'okp:invoice.number': 'NT-2027-348',
      'okp:invoice.date': '2027-03-14',
      'okp:invoice.total': '12480.75',
      'okp:invoice.parcel': 'P4471',
      'okp:invoice.account': 'DE89370400440532013000',
    });
  });

  test('a user applies the templates, and what cannot be stored is named', async () => {
    const page = await invoiceOf({ date: '03/04/2027', parcel: 'P-far-too-long' });
    const { id } = await store(api, '/Inbox/photo.jpg', await scanned(page, { dpi: 200, degrees: 179 }));
    const apply = (item = id) => clerk.post(`/items/${item}/apply-ocr-template`);
    const { body } = await apply().expect(200);
    expect(body.template.name).toBe('Northgate');
    const errors = body.fields.map(({ error }) => error);
    expect(errors).toEqual([null, expect.stringMatching(/day first/), null, expect.stringMatching(/10 char/), null]);
    const stored = (await api.get(`/items/${id}`)).body.properties['okg:invoice'];
    expect(Object.keys(stored).sort()).toEqual(['account', 'number', 'total'].map((name) => `okp:invoice.${name}`));

    await expectProblem(apply((await store(api, '/Inbox/note.txt')).id), 422, 'not-convertible', /neither a PDF/);
    await restrict(api, id, [{ user: 'clerk', allow: ['read'] }]);
    await expectProblem(apply(), 403, 'forbidden');
  });

  test('trying out shows what each zone reads, and a pattern cannot hang the node', async () => {
    const fields = [field('total', 'ocr-number'), field('account', 'ocr-string', { pattern: '(.*.*)*!' })];
    expect(
      await tryOut({ draft: { ...NORTHGATE, controls: [control('ocr-equal', 'Eastfield')], fields } }),
    ).toMatchObject({
      fits: false,
      controls: [{ text: 'Northgate Timber Ltd', holds: false }],
      fields: [
        { text: '95.20', value: '95.20' },
        { value: null, error: expect.stringMatching(/takes too long/) },
      ],
    });
  });

  test.each([
    [{ name: 'NORTHGATE' }, 409, 'name-taken', /already/],
    [{ group: 'okg:none' }, 400, 'invalid-definition', /no property group/],
    [{ fields: [field('date', 'ocr-equal')] }, 400, 'invalid-definition', /No ocr-field-parser/],
    [{ fields: [field('date', 'ocr-date'), field('date', 'ocr-date')] }, 400, 'invalid-definition', /Two zones/],
    [{ fields: [field('date', 'ocr-date', { pattern: '(' })] }, 400, 'bad-request', /pattern/],
    [
      { fields: [field('date', 'ocr-date', { zone: { ...ZONES.date, left: 0.9 } })] },
      400,
      'bad-request',
      /on the page/,
    ],
    [{ locale: 'de_DE' }, 400, 'bad-request', /language tag/],
  ])('a wrong template is refused: %#', (changes, status, code, detail) =>
    expectProblem(api.post('/ocr-templates').send({ ...NORTHGATE, name: 'New', ...changes }), status, code, detail),
  );

  test('a bad sample changes nothing, and the sample goes with its template', async () => {
    const samples = () => readdir(join(node.home, 'ocr_template'));
    const put = (bytes) => api.put('/ocr-templates/northgate/sample').type('pdf').send(Buffer.from(bytes));
    await expectProblem(put('Only words'), 415, 'unsupported-media-type');
    await expectProblem(put('%PDF-1.4 cut'), 422, 'not-convertible', /damaged/);
    const { body } = await api.get('/ocr-templates/northgate').expect(200);
    expect(await samples()).toEqual([body.sample.id]);
    expect((await api.put(`/ocr-templates/${body.id}`).send(body).expect(200)).body).toEqual(body);
    await api.delete(`/ocr-templates/${body.id}`).expect(204);
    expect(await samples()).toEqual([]);
  });
});
