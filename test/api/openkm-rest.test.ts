import { createHash } from 'node:crypto';
import { mkdir, readdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROUTES } from '../../apps/node/openkm/rest/routes/index.js';
import { client, newFolder, newUser, restrict, startNode, store, temporaryFolder, waitFor } from '../support/index.js';
import { accounts, grants } from './openkm-rest/accounts.js';
import { BOUNDARY, MULTIPART, multipart, open, partHead, send, type Part, type Sending } from './openkm-rest/caller.js';
import { dashboard, searches } from './openkm-rest/finding.js';
import { documents, EML, folders, mails, versions } from './openkm-rest/items.js';
import { DEFINITIONS, notesAndMarks, propertyGroups, SUGGESTING_PLUGIN } from './openkm-rest/metadata.js';
import { conversions, repository } from './openkm-rest/repository.js';
import { sending } from './openkm-rest/sending.js';
import { FORMATS, Wire } from './openkm-rest/wire.js';

const ALL_RIGHTS = ['read', 'write', 'delete', 'security'];
const JSON_TYPE = { accept: 'application/json' };

let node, admin, clerk;
const wires: Record<string, Wire> = {};

beforeAll(async () => {
  const home = await temporaryFolder();
  await mkdir(join(home, 'plugins'));
  await writeFile(join(home, 'plugins', 'suggest.mjs'), SUGGESTING_PLUGIN);
  node = await startNode({ home, env: { TZ: 'Asia/Kolkata', CHANCERY_MAX_FILE_SIZE: '3000000' } });
  admin = client(node.url);
  [clerk] = await Promise.all(['clerk', 'auditor'].map((name) => newUser(node.url, name)));
  for (const format of FORMATS) {
    wires[format] = new Wire(node.url, format, await newUser(node.url, `clerk_${format}`));
    await restrict(admin, (await newFolder(admin, format)).id, [{ user: `clerk_${format}`, allow: ALL_RIGHTS }]);
  }
});

const call = (line: string, sent?: Sending) => send(node.url, line, sent);
const outcome = async (line: string, sent?: Sending) =>
  call(line, sent).then(({ status, text }) => `${status} ${text}`);
const json = async (line: string, query, as?: string) => {
  const { status, text } = await call(line, { query, as, headers: JSON_TYPE });
  expect(status, text).toBe(200);
  return JSON.parse(text);
};
const upload = (docPath: string, content: string): Part[] => [
  ['docPath', docPath],
  ['content', content],
];

describe.each(FORMATS)('the bytes on the wire, in %s', (format) => {
  const scenes = {
    ...{ accounts, grants, documents, versions, folders, mails, sending, notesAndMarks, propertyGroups },
    ...{ searches, dashboard, repository, conversions },
  };
  test.each(Object.keys(scenes))('%s', (name) => scenes[name](wires[format]));

  test('no route is left out', () => {
    const proven = [...wires[format].proven];
    const isProven = (line: string) =>
      proven.some((one) => new RegExp(`^${line.replace(/\{\w+\}/g, '[^/]+')}$`).test(one));
    expect(ROUTES.map(({ verb, path }) => `${verb} ${path}`).filter((line) => !isProven(line))).toEqual([]);
  });
});

describe('access', () => {
  const lines = ROUTES.map(({ verb, path }) => `${verb} ${path.replace(/\{\w+\}/g, '1')}`);

  test('every route challenges a caller who is not signed in', async () => {
    const requests = [
      ...lines.map((line) => [line, undefined]),
      ['GET auth/login', '/services/rest'],
      ['GET Download', '/OpenKM'],
    ];
    for (const [line, base] of requests) {
      const { status, headers } = await call(line!, { as: null, base });
      expect([status, headers['www-authenticate']], line).toEqual([401, expect.stringMatching(/^Basic realm=/)]);
    }
  });

  test('these routes, and no others, refuse a plain user at the door', async () => {
    const refused: string[] = [];
    for (const line of lines) {
      const answer = await outcome(line, { as: 'auditor' });
      if (answer === '500 AccessDeniedException: This is for administrators only.') refused.push(line.split('/')[1]);
      expect(answer, line).not.toContain('Something went wrong');
    }
    expect(refused.sort().join(' ')).toBe(
      'assignRole createRole createUser deleteRole deleteUser executeHqlQuery executeScript executeSqlQuery ' +
        'forceCancelCheckout forceUnlock registerDefinition removeRole updateRole updateUser',
    );
  });

  test('an item that the caller cannot read is not found, by path or UUID, on any route', async () => {
    const { id, parentId } = await store(admin, '/hidden/secret.txt');
    await restrict(admin, parentId);
    const naming = ROUTES.filter(
      ({ admin, body, parameters }) =>
        !admin && !body && parameters.some((name) => /^(doc|fld|mail|node)Id$/.test(name)),
    );
    const others = {
      dstId: '/okm:root',
      catId: '/okm:root',
      grpName: 'g',
      propName: 'p',
      versionId: 1,
      keyword: 'k',
      cipherName: 'c',
    };
    expect(naming.length).toBeGreaterThan(60);
    for (const { verb, path } of naming) {
      const [docId, fldId] = [id, '/okm:root/hidden'];
      const answer = await outcome(`${verb} ${path}`, {
        as: 'auditor',
        query: { ...others, docId, nodeId: id, mailId: id, fldId },
      });
      expect(['200 false', `500 PathNotFoundException: ${id}`, `500 PathNotFoundException: ${fldId}`], path).toContain(
        answer,
      );
    }
    const foreign = '/okm:personal/clerk_xml';
    expect(await outcome('GET folder/getChildren', { as: 'auditor', query: { fldId: foreign } })).toBe(
      `500 PathNotFoundException: ${foreign}`,
    );
  });

  test('another site cannot check a document out', async () => {
    const { id } = await store(admin, '/site.txt');
    const headers = { 'sec-fetch-site': 'cross-site' };
    expect(await outcome('GET document/checkout', { query: { docId: id }, headers })).toMatch(/^500 AccessDenied/);
    expect(await outcome('GET document/isLocked', { query: { docId: id } })).toBe('200 false');
  });

  test('a grant reaches what is below only if it is recursive, and only where the caller may share', async () => {
    const paths = ['', '/a', '/a/b', '/own', '/own/c', '/closed'].map((path) => `/okm:root/shared${path}`);
    for (const fldPath of paths) await call('PUT folder/createMissingFolders', { query: { fldPath } });
    const ids = await Promise.all(paths.map(async (fldId) => (await json('GET folder/getProperties', { fldId })).uuid));
    for (const n of [0, 3]) await restrict(admin, ids[n], [{ user: 'clerk', allow: ALL_RIGHTS }]);
    await restrict(admin, ids[5], [{ user: 'clerk', allow: ['read'] }]);
    const after = async (verb: string, n: number, permissions: number, recursive: boolean) => {
      const form = { nodeId: paths[n], user: 'auditor', permissions, recursive };
      expect(await outcome(`PUT auth/${verb}User`, { as: 'clerk', form })).toBe('204 ');
      const lists = await Promise.all(paths.map((nodeId) => json('GET auth/getGrantedUsers', { nodeId })));
      return lists.map(
        ({ grantedUser }) => [grantedUser].flat().find(({ user }) => user === 'auditor')?.permissions ?? 0,
      );
    };
    expect(await after('grant', 0, 1, true)).toEqual([1, 1, 1, 1, 1, 0]);
    expect((await admin.get(`/items/${ids[1]}/permissions`)).body).toMatchObject({ inherit: true, grants: [] });
    expect(await after('grant', 0, 2, false)).toEqual([3, 1, 1, 1, 1, 0]);
    expect(await after('revoke', 3, 1, false)).toEqual([3, 1, 1, 0, 1, 0]);
    expect(await after('revoke', 2, 1, false)).toEqual([3, 1, 0, 0, 1, 0]);
    expect(await after('revoke', 0, 1, true)).toEqual([2, 0, 0, 0, 0, 0]);
  });

  test("attachments added to a mail do not turn up in another's copy of the same message", async () => {
    const importing = async (as: string) => {
      const parts: Part[] = [
        ['dstId', `/okm:mail/${as}`],
        ['content', EML],
      ];
      return JSON.parse((await call('POST mail/importEml', { as, parts, headers: JSON_TYPE })).text);
    };
    const first = await importing('clerk');
    expect(first.path).toMatch(/^\/okm:mail\/clerk\/\w{8}-Crates\.eml$/);
    const parts: Part[] = [
      ['mailId', first.path],
      ['docName', 'private.txt'],
      ['content', 'mine'],
    ];
    expect((await call('POST mail/createAttachment', { as: 'clerk', parts })).status).toBe(200);
    const { document } = await json(
      'GET mail/getAttachments',
      { mailId: (await importing('auditor')).uuid },
      'auditor',
    );
    expect(document.path).toMatch(/\/list\.txt$/);
  });
});

describe('oddities', () => {
  const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?><users><user>admin</user></users>';
  test.each([
    [undefined, `200 ${XML}`],
    ['*/*', `200 ${XML}`],
    ['octet-stream', `200 ${XML}`],
    ['*/*; q=0.5, text/plain; q=0.8, text/html;level=3;q=0.9, application/xml', `200 ${XML}`],
    ['text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2', `200 ${XML}`],
    ['application/json; charset=utf-8', '200 {"user":"admin"}'],
    ['*/*, application/json', '200 {"user":"admin"}'],
    ['text/html', '406 This route answers with application/xml or application/json.'],
  ])('Accept: %s', async (accept, expected) => {
    const sent = { base: '/services/rest', headers: accept ? { accept } : undefined };
    expect(await outcome('GET auth/getUsersByRole/ROLE_ADMIN/', sent)).toBe(expected);
  });

  const labelled = (type: string, body: string | Buffer): Sending => ({ body, headers: { 'content-type': type } });
  test.each<[string, Sending, RegExp]>([
    ['GET document/nothing', {}, /^404 /],
    ['GET document/delete', {}, /^405 Call document\/delete with DELETE/],
    ['GET repository/hasNode?nodeId=/okm:root', { headers: JSON_TYPE }, /^406 /],
    ['POST folder/create', labelled('text/csv', 'a'), /^415 /],
    ['POST document/createSimple', labelled('application/json', '{}'), /^415 /],
    ['POST folder/create', labelled('application/json', '{"path":'), /^400 The folder cannot be read/],
    [
      'POST folder/create',
      labelled('application/xml', '<!DOCTYPE f [<!ENTITY a "b">]><f><path>&a;</path></f>'),
      /^400 /,
    ],
    [
      'POST folder/createSimple',
      labelled('application/json', 'x'.repeat(2 ** 20 + 1)),
      /^500 FileSizeExceededException/,
    ],
    [
      'POST folder/createSimple',
      labelled('application/xml', Buffer.from('/okm:root/Größe', 'latin1')),
      /^200 .*\/Größe</,
    ],
    ['POST folder/createSimple', labelled('application/xml', 'plain'), /^500 RepositoryException: Invalid path: plain/],
    [
      'POST folder/create',
      labelled('application/json', '{"folder":{"path":"/okm_root/wrapped"}}'),
      /^200 .*>\/okm:root\/wrapped</,
    ],
    ['PUT folder/createMissingFolders?fldPath=/okm:root/a%2Bb+c', labelled('application/json', 'dummy'), /^204 $/],
    ['GET repository/getNodeUuid?nodePath=/okm:root/a+b', {}, /^500 PathNotFoundException: \/okm:root\/a b$/],
    ['GET repository/getNodeUuid?nodePath=/okm:root/a%00', {}, /^500 RepositoryException: nodePath holds a NUL/],
    ['GET document/getProperties', {}, /^500 RepositoryException: The parameter docId: is missing$/],
    ['DELETE document/delete?docId=/okm:root/xml', {}, /^500 PathNotFoundException: \/okm:root\/xml$/],
    ['DELETE folder/delete?fldId=/okm:root', {}, /^500 AccessDeniedException: /],
    ['POST document/createSimple', { parts: [['docPath', '/okm:root/a.txt']] }, /^500 .*The part content is missing/],
  ])('%s, case %#', async (line, sent, expected) => expect(await outcome(line, sent)).toMatch(expected));

  test('JSON types text by its look, and XML leaves out what it cannot hold', async () => {
    const path = '/okm:root/looks.txt';
    await store(admin, '/looks.txt');
    const body = `{"path":"${path}","title":"a\\u0001\\r<","keywords":[1.0,1.1,1.10,"007","0.0.1",true,-5,9007199254740993,99999999999999999999]}`;
    expect(await outcome('PUT document/setProperties', labelled('application/json', body))).toBe('204 ');
    const read = async (headers = {}) =>
      (await call('GET document/getProperties', { query: { docId: path }, headers })).text;
    expect(await read(JSON_TYPE)).toContain(
      '"keywords":[1,1.1,"1.10","007","0.0.1",true,-5,9007199254740993,"99999999999999999999"]',
    );
    expect(await read()).toContain('<title>a\uFFFD&#xD;&lt;</title>');
  });

  test('Download serves a document by UUID or path', async () => {
    const { id } = await store(admin, '/R&D.txt', 'Größe');
    const download = (query) => call('GET Download', { base: '/OpenKM', query });
    expect(await download({ uuid: id })).toMatchObject({
      text: 'Größe',
      headers: { 'content-type': 'text/plain', 'content-disposition': 'attachment; filename="R&D.txt"' },
    });
    expect((await download({ path: '/okm:root/R&amp;D.txt', inline: '' })).headers['content-disposition']).toMatch(
      /^inline/,
    );
    expect((await download({ path: '/okm:root/none' })).status).toBe(404);
    await store(admin, '/Maß.txt', 'Latin-1');
    expect(await outcome('GET Download?path=/okm:root/Ma%DF.txt', { base: '/OpenKM' })).toBe('200 Latin-1');
  });

  test.each(['/OpenKM//services/rest', '//services/rest'])('%s is served too', async (base) => {
    expect(await outcome('GET repository/hasNode?nodeId=/okm:root', { base })).toBe('200 true');
  });

  test("the mail folder is no part of the personal one, and a context's totals count the users' folders", async () => {
    await newUser(node.url, 'tidy');
    await call('POST document/createSimple', { as: 'tidy', parts: upload('/okm:mail/tidy/a.txt', 'four') });
    const totals = async (fldId: string) => Object.values(await json('GET folder/getContentInfo', { fldId }, 'tidy'));
    expect((await json('GET repository/getPersonalFolder', {}, 'tidy')).hasChildren).toBe(false);
    expect(await totals('/okm:personal/tidy')).toEqual([0, 0, 0, 0]);
    expect(await totals('/okm:mail')).toEqual([1, 1, 0, 4]);
    await call('DELETE auth/deleteUser?user=tidy');
  });

  test('a mail keeps its body under the name of another type', async () => {
    const { id } = await store(admin, '/renamed.eml', 'From: a@example.com\r\nSubject: Hi\r\n\r\nThe body');
    expect((await json('PUT mail/rename', { mailId: id, newName: 'renamed.txt' })).content).toBe('The body');
  });

  test('an option that JSON shows as a whole number can be sent back', async () => {
    const group = '<select label="" name="okp:form.v"><option label="" value="1.0"/></select></property-group>';
    const both = DEFINITIONS.replace('</property-groups>', `<property-group label="" name="okg:form">${group}$&`);
    await admin.put('/property-groups').type('xml').send(both.replaceAll('""', '"Form"')).expect(200);
    const { id } = await store(admin, '/form.txt');
    const query = { nodeId: id, grpName: 'okg:form' };
    for (const [route, body] of [
      ['setPropertiesSimple', '{"simplePropertyGroup":{"name":"okp:form.v","value":1}}'],
      ['setProperties', '{"formElementComplex":{"name":"okp:form.v","options":{"selected":true,"value":1}}}'],
    ]) {
      expect(await outcome(`PUT propertyGroup/${route}`, { query, body })).toBe('204 ');
      expect((await admin.get(`/items/${id}`)).body.properties).toEqual({ 'okg:form': { 'okp:form.v': '1.0' } });
      await call('DELETE propertyGroup/removeGroup', { query });
    }
    await admin.put('/property-groups').type('xml').send(DEFINITIONS).expect(200);
  });

  test("a saved search's properties may be a plain map", async () => {
    const { text } = await call('POST search/saveSearch', { body: '{"properties":{"okp:lease.use":"shop"}}' });
    const { properties } = await json(`GET search/getSearch/${text}`, {});
    expect(properties).toEqual({ entry: { key: 'okp:lease.use', value: 'shop' } });
  });
});

describe('uploads', () => {
  const CHUNK = Buffer.alloc(1_200_000, `\r\n--${BOUNDARY.slice(0, -1)}`);
  const incoming = () => readdir(join(node.home, 'datastore', 'incoming'));
  const isArriving = async () => {
    const [name] = await incoming();
    return name && (await stat(join(node.home, 'datastore', 'incoming', name))).size > CHUNK.length / 2;
  };
  const begin = (...heads: string[]) => {
    const started = open(node.url, 'POST document/createSimple', {
      headers: { 'content-type': MULTIPART, ...JSON_TYPE },
    });
    for (const piece of [...heads, partHead('content'), CHUNK]) started.outgoing.write(piece);
    return started;
  };
  const pathPart = (name: string) => `${partHead('docPath', 'blob')}/okm:root/${name}\r\n`;

  test.each(['before', 'after'])('go to disk as they arrive, with the path %s the file', async (order) => {
    const { outgoing, answer } = begin(`${partHead('unknown')}x\r\n`, order === 'before' ? pathPart(order) : '');
    await waitFor('the first half is on disk', isArriving);
    outgoing.end(Buffer.concat([CHUNK, Buffer.from(`\r\n${order === 'after' ? pathPart(order) : ''}--${BOUNDARY}--`)]));
    const { actualVersion, uuid } = JSON.parse((await answer).text);
    const sum = (bytes: Buffer) => createHash('md5').update(bytes).digest('hex');
    const { bytes } = await call('GET document/getContent', { query: { docId: uuid } });
    expect([actualVersion.checksum, sum(bytes)]).toEqual(Array(2).fill(sum(Buffer.concat([CHUNK, CHUNK]))));
    expect(await incoming()).toEqual([]);
  });

  test.each(['before', 'after'])('leave nothing if cut, unfinished or too large, with the path %s', async (order) => {
    const head = order === 'before' ? pathPart('broken') : '';
    const cut = begin(head);
    await waitFor('the first half is on disk', isArriving);
    cut.outgoing.destroy();
    await expect(cut.answer).rejects.toThrow();
    await waitFor('it is removed', async () => (await incoming()).length === 0);

    const [unfinished, large] = [begin(head), begin(head)];
    unfinished.outgoing.end();
    large.outgoing.end(Buffer.concat([CHUNK, CHUNK, Buffer.from('\r\n'), multipart([])]));
    expect((await unfinished.answer).text).toMatch(/^The multipart body cannot be read/);
    expect((await large.answer).text).toMatch(/^FileSizeExceededException: .*max\.file\.size/);
    expect(await incoming()).toEqual([]);
    expect(await outcome('GET repository/hasNode?nodeId=/okm:root/broken')).toBe('200 false');
  });

  test('are refused before the file has come, if the path is first', async () => {
    const { outgoing, answer } = begin(pathPart('xml'));
    expect((await answer).text).toBe('ItemExistsException: /okm:root/xml');
    outgoing.destroy();
  });
});

describe('the one write path', () => {
  test('rules and the audit trail see these routes', async () => {
    await mkdir(join(node.home, 'plugins'), { recursive: true });
    const plugin = `export default { kind: 'action', name: 'refuse-exe',
      pre: ({ variables }) => { if (variables.name.endsWith('.exe')) throw new Error('No programs'); } };`;
    await writeFile(join(node.home, 'plugins', 'refuse.mjs'), plugin);
    await admin.post('/plugins/reload').expect(200);
    const rule = {
      name: 'No programs',
      event: 'doc_create',
      at: 'pre',
      validations: [],
      actions: [{ plugin: 'refuse-exe', params: {} }],
    };
    await admin.post('/automation/rules').send(rule).expect(201);
    expect(await outcome('POST document/createSimple', { parts: upload('/okm:root/a.exe', 'x') })).toMatch(
      /^500 AutomationException: .*No programs/,
    );

    const doc = JSON.stringify({ path: '/okm:root/audited.txt', keywords: 'kept' });
    await call('POST document/create', {
      as: 'clerk',
      parts: [
        ['doc', doc],
        ['content', 'x'],
      ],
    });
    const { id, keywords } = (await clerk.get('/paths/audited.txt')).body;
    expect(keywords).toEqual(['kept']);
    expect((await admin.get('/audit').query({ itemId: id })).body.items).toMatchObject([
      { actor: 'clerk', action: 'item.created' },
    ]);
  });

  test('keywords that are added at the same time are all kept', async () => {
    const { id } = await store(admin, '/busy.txt');
    const keywords = [...'abcdefgh'];
    await Promise.all(keywords.map((keyword) => call('POST property/addKeyword', { query: { nodeId: id, keyword } })));
    expect((await admin.get(`/items/${id}`)).body.keywords.sort()).toEqual(keywords);
  });
});

describe('search criteria', () => {
  const path = '/okm:root/criteria';
  let today: string;
  beforeAll(async () => {
    await admin.put('/property-groups').type('xml').send(DEFINITIONS).expect(200);
    const { id } = await store(clerk, '/criteria/Mill "A" & Co.txt', 'water wheel');
    await store(admin, '/criteria/mill/barn.md', 'hay wheel');
    await store(admin, '/criteria/note.eml', EML);
    const values = { 'okp:lease.ends': '2027-01-31', 'okp:lease.use': ['shop', 'store'] };
    await admin.put(`/items/${id}/properties/okg:lease`).send(values).expect(200);
    await admin.delete(`/items/${(await store(admin, '/criteria/binned.txt', 'wheel')).id}`).expect(204);
    await call('POST note/add', { query: { nodeId: id }, body: 'It leaks.' });
    const { modifiedAt } = (await admin.get(`/items/${id}`)).body;
    today = new Date(Date.parse(modifiedAt) + 330 * 60_000).toISOString().slice(0, 10).replaceAll('-', '');
  });
  const names = async (route: string, query: object) => {
    const { queryResult = [] } = await json(`GET search/${route}`, { path, ...query });
    return [queryResult]
      .flat()
      .map(({ node }) => node.path.split('/').at(-1)[0])
      .sort()
      .join('');
  };

  test.each<[object, string]>([
    [{ name: 'ILL "a" &amp;' }, 'M'],
    [{ name: '?arn.*' }, 'b'],
    [{ name: 'arn*' }, ''],
    [{ name: 'mill', domain: 3 }, 'Mm'],
    [{ name: 'mil', domain: 2 }, ''],
    [{ content: 'wheel' }, 'Mb'],
    [{ content: 'barn' }, ''],
    [{ content: '???' }, ''],
    [{ content: 'wheel) OR ("hay', author: 'clerk' }, 'M'],
    [{ content: 'wheel', path: '/okm:trash' }, 'b'],
    [{ mimeType: 'text/markdown' }, 'b'],
    [{ domain: 4, mailSubject: 'crates', mailFrom: 'sales@example.com', mailTo: 'north*' }, 'n'],
    [{ domain: 4, mailFrom: 'north@example.com' }, ''],
    [{ property: ['okp:lease.use=store,shop', 'okp:lease.ends=20270131000000,20270131000000'] }, 'M'],
    [{ property: 'okp:lease.ends=20270201000000,20280101000000' }, ''],
    [{ lastModifiedFrom: '20200101000000', lastModifiedTo: '20200102000000' }, ''],
    [{ lastModifiedFrom: '29990101000000', author: 'clerk' }, 'M'],
  ])('%j', async (query, expected) => expect(await names('find', query)).toBe(expected));

  test('a range of dates counts whole days', async () => {
    const range = { lastModifiedFrom: `${today}235959`, lastModifiedTo: `${today}000000`, author: 'clerk' };
    expect(await names('find', range)).toBe('M');
  });

  test.each([
    ['wheel && !hay^2', 'M'],
    ['context:okm_root AND (water OR hay)', 'Mb'],
    ['context:okm_personal wheel', ''],
    ['okp\\:lease.use:shop lastModified:[20200101 TO 29990101]', 'M'],
    ['*:* name:barn', 'b'],
    ['watter~0.8', 'M'],
    ['name:Mill\\ \\"A\\"\\ \\&\\ Co.txt', 'M'],
    ['name:"Mill \\"A\\" & Co"', 'M'],
    ['\\-hay', 'b'],
    ['wheel -mimeType:text\\/markdown', 'M'],
    ['notes:leaks', 'M'],
    ['wheel NOT context:okm_trash', 'Mb'],
    ['context:okm_trash wheel', 'b'],
  ])('Lucene: %s', async (query, expected) => expect(await names('findByQuery', { query })).toBe(expected));
});
