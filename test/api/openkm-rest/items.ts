import { expect } from 'vitest';
import { compoundFileOf } from '../../../libs/extractors/testing/make-files.js';
import { masked, shownAs, V1 } from './expected.js';
import type { Wire } from './wire.js';

const CREATED = '2024-01-31T13:35:07.123+05:30';

export const EML = [
  ...['From: sales@example.com', 'To: north@example.com', 'Subject: Crates', 'Date: Sun, 17 Mar 2024 10:30:00 +0100'],
  ...['Content-Type: multipart/mixed; boundary=b', '', '--b', '', 'The crates are ready.', '--b'],
  ...[
    'Content-Disposition: attachment; filename=list.txt',
    'Content-Transfer-Encoding: base64',
    '',
    'Zm91cg==',
    '--b--',
    '',
  ],
].join('\r\n');

const wide = (text: string): Buffer => Buffer.from(text, 'utf16le');
const MSG = compoundFileOf({
  '__substg1.0_0037001F': wide('Crates'),
  '__substg1.0_1000001F': wide('The crates are ready.'),
  '__substg1.0_5D01001F': wide('sales@example.com'),
  '__substg1.0_007D001F': wide('Date: Sun, 17 Mar 2024 10:30:00 +0100\r\n'),
  '__recip_version1.0_#00000000/__substg1.0_39FE001F': wide('north@example.com'),
});

/** The routes that documents, folders and mails share. The item is `from/one`, and `bean` gives it at a path. */
async function commonRoutes(
  wire: Wire,
  kind: string,
  from: string,
  uuid: string,
  bean: (path: string, changes?: object) => object,
) {
  const id = { document: 'docId', folder: 'fldId', mail: 'mailId' }[kind]!;
  const dstId = await wire.newFolder(`${kind} target`);
  const children = (fldId: string, fields: object) =>
    wire.bean(`GET ${kind}/getChildren`, { query: { fldId } }, `${kind}s`, fields);
  const query = { [id]: uuid };

  await wire.bean(`GET ${kind}/getProperties`, { query: { [id]: `${from}/one` } }, kind, bean(`${from}/one`));
  await wire.plain(`GET ${kind}/isValid`, { query }, true);
  await children(from, { [kind]: bean(`${from}/one`) });
  await wire.bean(
    `PUT ${kind}/rename`,
    { query: { ...query, newName: ' R&amp;D  *two' } },
    kind,
    bean(`${from}/R&D two`),
  );
  await wire.text(`GET ${kind}/getPath/${uuid}`, {}, `${from}/R&D two`);

  await wire.none('POST property/addKeyword', { query: { nodeId: uuid, keyword: 'kept' } });
  await wire.none(`PUT ${kind}/copy`, { query: { ...query, dstId } });
  await wire.none(`PUT ${kind}/extendedCopy`, { query: { ...query, dstId, name: 'three', keywords: true } });
  const copies = [bean(`${dstId}/R&D two`), bean(`${dstId}/three`, { keywords: 'kept' })];
  await children(dstId, { [kind]: copies });
  await wire.fails(`PUT ${kind}/move`, { query: { ...query, dstId } }, `ItemExistsException: ${dstId}/R&D two`);

  await wire.none(`PUT ${kind}/purge`, { query: { [id]: `${dstId}/R&amp;D two` } });
  await wire.none(`DELETE ${kind}/delete`, { query });
  await wire.text(`GET ${kind}/getPath/${uuid}`, {}, `/okm:trash/${wire.user}/R&D two`);
  await children(from, {});
  await wire.none(`PUT ${kind}/move`, { query: { ...query, dstId } });
  await wire.text(`GET ${kind}/getPath/${uuid}`, {}, `${dstId}/R&D two`);
  await wire.none('PUT folder/purge', { query: { fldId: dstId } });
  await wire.plain(`GET ${kind}/isValid`, { query }, false);
  await wire.fails(
    `GET ${kind}/isValid`,
    { query: { [id]: dstId }, headers: { accept: '*/*' } },
    `PathNotFoundException: ${dstId}`,
  );
  await wire.fails(`GET ${kind}/getPath/${uuid}`, {}, /^RepositoryException: /);
}

export async function documents(wire: Wire): Promise<void> {
  const { document, folder } = wire.beans;
  const from = await wire.newFolder('documents');
  const uuid = await wire.newDocument(`${from}/one`, 'first');
  await commonRoutes(wire, 'document', from, uuid, (path, changes) => document(path, 'first', changes));

  const path = `${from}/described.txt`;
  const given = { created: '2024-01-31T09:05:07.123+01:00', keywords: [2024, 'lease'], path, title: true };
  const described = { created: CREATED, keywords: [2024, 'lease'], title: true };
  const parts: [string, string][] = [
    ['doc', wire.written('document', given)],
    ['content', 'Größe'],
  ];
  await wire.bean('POST document/create', { parts }, 'document', document(path, 'Größe', described));
  await wire.bytes('GET document/getContent', { query: { docId: path } }, 'Größe');

  const category = `/okm:categories/${wire.format}`;
  await wire.none('PUT folder/createMissingFolders', { query: { fldPath: category } });
  const changes = { categories: { path: category }, description: '007', language: 'de', path, title: '' };
  await wire.none('PUT document/setProperties', { bean: ['document', changes] });
  const changed = {
    ...described,
    categories: folder(category, { permissions: 7 }),
    description: '007',
    language: 'de',
  };
  await wire.bean(
    'GET document/getProperties',
    { query: { docId: path } },
    'document',
    document(path, 'Größe', changed),
  );
  await wire.none('PUT document/purge', { query: { docId: path } });
}

export async function versions(wire: Wire): Promise<void> {
  const { version, lock } = wire.beans;
  const docId = `${await wire.newFolder('versions')}/a.txt`;
  await wire.newDocument(docId, 'first');
  const asking = { query: { docId } };
  const state = async (locked: boolean, checkedOut: boolean) => {
    await wire.plain('GET document/isLocked', asking, locked);
    await wire.plain('GET document/isCheckedOut', asking, checkedOut);
  };
  const checkIn = (content: string, ...rest: [string, string][]) => ({
    parts: [['content', content], ['docId', docId], ...rest] as [string, string][],
  });

  await wire.fails('POST document/checkin', checkIn('early'), `LockException: ${docId} is not locked.`);
  await wire.none('GET document/checkout', asking);
  await state(true, true);
  await wire.fails('PUT document/forceUnlock', { ...asking, as: 'admin' }, /^LockException: .* is checked out/);
  await wire.fails('POST document/checkin', { ...checkIn('other'), as: 'admin' }, /^LockException: .* by clerk_/);
  const second = version('second', { comment: 'Better', name: 1.1 });
  await wire.bean('POST document/checkin', checkIn('second', ['comment', 'Better']), 'version', second);
  await wire.bean('PUT document/lock', asking, 'lockInfo', lock(docId));
  await wire.bean('GET document/getLockInfo', asking, 'lockInfo', lock(docId));
  await state(true, false);
  const third = version('third', { name: shownAs(2, '2.0') });
  await wire.bean('POST document/checkin', checkIn('third', ['increment', '2']), 'version', third);
  await state(false, false);

  const endings = { unlock: wire.user, forceUnlock: 'admin', cancelCheckout: wire.user, forceCancelCheckout: 'admin' };
  for (const [ending, as] of Object.entries(endings)) {
    await wire.ask(ending.endsWith('Checkout') ? 'GET document/checkout' : 'PUT document/lock', asking);
    await wire.none(`PUT document/${ending}`, { ...asking, as });
    await wire.fails(`PUT document/${ending}`, { ...asking, as }, `LockException: ${docId} is not locked.`);
  }

  await wire.bytes('GET document/getContentByVersion', { query: { docId, versionId: '1.1' } }, 'second');
  await wire.fails('GET document/getContentByVersion', { query: { docId, versionId: '7' } }, /^VersionException: /);
  await wire.none('PUT document/restoreVersion', {
    query: { docId, versionId: wire.format === 'xml' ? String(V1) : 1 },
  });
  const history = [version('first'), { ...second, actual: false }, { ...third, actual: false }];
  await wire.bean('GET document/getVersionHistory', asking, 'versions', { version: history });
  await wire.plain('GET document/getVersionHistorySize', asking, 16);
  await wire.none('PUT document/purgeVersionHistory', asking);
  await wire.bean('GET document/getVersionHistory', asking, 'versions', { version: version('first') });
  await wire.none('PUT document/purge', asking);
}

export async function folders(wire: Wire): Promise<void> {
  const { folder } = wire.beans;
  const from = await wire.newFolder('folders');
  const uuid = await wire.bean('POST folder/createSimple', { raw: `${from}/one` }, 'folder', folder(`${from}/one`));
  await commonRoutes(wire, 'folder', from, uuid, folder);

  const dated = { created: CREATED, path: `${from}/dated` };
  await wire.bean('POST folder/create', { bean: ['folder', dated] }, 'folder', folder(dated.path, dated));
  await wire.fails('POST folder/create', { bean: ['folder', dated] }, `ItemExistsException: ${dated.path}`);
  await wire.fails('POST folder/createSimple', { raw: `${from}/no/such` }, `PathNotFoundException: ${from}/no`);
  await wire.newDocument(`${await wire.newFolder('folders/dated/a/b')}/c.txt`, 'four');
  await wire.bean(
    'GET folder/getProperties',
    { query: { fldId: from } },
    'folder',
    folder(from, { hasChildren: true }),
  );
  const totals = { documents: 1, folders: 3, mails: 0, size: 4 };
  await wire.bean('GET folder/getContentInfo', { query: { fldId: from } }, 'contentInfo', totals);
  await wire.none('PUT folder/purge', { query: { fldId: from } });
}

export async function mails(wire: Wire): Promise<void> {
  const { document, mail } = wire.beans;
  const dstId = await wire.newFolder('mails');
  const fields = {
    ...{ bcc: 'archive@example.com', content: '<p>Ready</p>', from: 'sales@example.com', mimeType: 'text/html' },
    ...{
      path: `${dstId}/one`,
      sentDate: '2024-03-17T15:00:00.000+05:30',
      subject: 'Größe',
      to: ['a@example.com', 'b@example.com'],
    },
  };
  const created = await wire.ask('POST mail/create', { bean: ['mail', fields] });
  const { uuid, size } = await wire.read('GET mail/getProperties', { mailId: fields.path });
  expect(masked(created.text)).toBe(wire.written('mail', mail(fields.path, { ...fields, size })));
  wire.proven.add('POST mail/create');
  await commonRoutes(wire, 'mail', dstId, uuid, (path, changes) => mail(path, { ...fields, size, path, ...changes }));

  const importing = (content: string | Buffer) => ({
    parts: [
      ['content', content],
      ['dstId', dstId],
    ] as [string, string][],
  });
  await wire.bean(
    'POST mail/importMsg',
    importing(MSG),
    'mail',
    mail(`${dstId}/PREFIX-Crates.msg`, { size: MSG.length }),
  );
  await wire.fails('POST mail/importEml', importing('Just words.'), /^UnsupportedMimeTypeException: /);
  const path = `${dstId}/PREFIX-Crates.eml`;
  const mailId = await wire.bean(
    'POST mail/importEml',
    importing(EML),
    'mail',
    mail(path, { hasAttachments: true, size: EML.length }),
  );
  const [held, added] = [document(`${path}/list.txt`, 'four'), document(`${path}/more.txt`, 'five')];
  const parts: [string, string][] = [
    ['mailId', mailId],
    ['docName', 'more.txt'],
    ['content', 'five'],
  ];
  const docId = await wire.bean('POST mail/createAttachment', { parts }, 'document', added);
  await wire.bean('GET mail/getAttachments', { query: { mailId } }, 'documents', { document: [held, added] });
  await wire.none('DELETE mail/deleteAttachment', { query: { mailId, docId } });
  await wire.bean('GET mail/getAttachments', { query: { mailId } }, 'documents', { document: held });
  await wire.none('PUT folder/purge', { query: { fldId: dstId } });
}
