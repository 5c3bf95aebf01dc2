import { expect } from 'vitest';
import { EML } from './items.js';
import { NOW, SCORE, UUID } from './expected.js';
import type { Wire } from './wire.js';

const TEXT = 'Rent for the <old> mill';

export async function searches(wire: Wire): Promise<void> {
  const { beans, user } = wire;
  const from = await wire.newFolder('search');
  const [path, catId] = [`${from}/Annual report.txt`, `/okm:categories/${wire.format}`];
  const nodeId = await wire.newDocument(path, TEXT);
  const other = await wire.newDocument(`${from}/other.txt`, `${TEXT}s`.replace('mills', 'barn'));
  for (const keyword of ['Lease', '2024']) await wire.none('POST property/addKeyword', { query: { nodeId, keyword } });
  await wire.none('PUT folder/createMissingFolders', { query: { fldPath: catId } });
  await wire.none('POST property/addCategory', { query: { nodeId, catId } });
  const document = beans.document(path, TEXT, {
    categories: beans.folder(catId, { permissions: 7 }),
    keywords: ['Lease', 2024],
  });
  const hit = (excerpt: string) => ({
    attachment: false,
    excerpt,
    node: { '@xsi.type': 'document', ...document },
    score: SCORE,
  });
  const [plain, marked] = [
    hit('Rent for the &#60;old&#62; mill'),
    hit("Rent for the &#60;old&#62; <span class='highlight'>mill</span>"),
  ];

  const lists = {
    findByContent: { content: 'mill' },
    findByQuery: { query: '+mill +mimeType:text\\/plain' },
    find: { content: 'mill', path: from },
  };
  for (const [name, query] of Object.entries(lists)) {
    await wire.bean(`GET search/${name}`, { query }, 'queryResults', { queryResult: marked });
  }
  await wire.bean('GET search/findByName', { query: { name: 'UAL REP' } }, 'queryResults', { queryResult: plain });
  await wire.bean('GET search/findByKeywords', { query: { keyword: ['lease', '2024'] } }, 'queryResults', {
    queryResult: plain,
  });
  const pages = { findPaginated: 'content', findByQueryPaginated: 'query', findSimpleQueryPaginated: 'statement' };
  for (const [name, parameter] of Object.entries(pages)) {
    await wire.bean(`GET search/${name}`, { query: { [parameter]: 'mill' } }, 'resultSet', {
      results: marked,
      total: 1,
    });
    await wire.bean(`GET search/${name}`, { query: { [parameter]: 'rent', offset: 2, limit: 5 } }, 'resultSet', {
      total: 2,
    });
  }
  const { excerpt } = (await wire.read(`GET search/findSimpleQueryPaginated/${other}/5`, {})).results;
  await wire.bean(`GET search/findSimpleQueryPaginated/${other}/5`, {}, 'resultSet', {
    results: hit(excerpt),
    total: 1,
  });
  await wire.bean('GET search/getKeywordMap', { query: { filter: '2024' } }, 'keywordMaps', {
    keywordMap: { keyword: 'Lease', occurs: 1 },
  });
  await wire.bean('GET search/getKeywordMap', { as: 'auditor', query: { filter: '2024' } }, 'keywordMaps', {});
  const category = await wire.text('GET repository/getNodeUuid', { query: { nodePath: catId } }, UUID);
  await wire.bean(`GET search/getCategorizedDocuments/${category}`, {}, 'documents', { document });

  const id = wire.format === 'xml' ? 1 : 2;
  const properties = { entry: { key: 'okp:lease.use', value: '' } };
  const saved = {
    dashboard: true,
    domain: 1,
    id,
    keywords: 'Lease',
    operator: 'and',
    properties,
    queryName: 'Mills',
    user,
  };
  await wire.plain('POST search/saveSearch', { bean: ['queryParams', { name: 'x', queryName: 'Early' }] }, id);
  await wire.bean('GET dashboard/getUserSearchs', {}, 'queriesParams', {});
  await wire.none('PUT search/updateSearch', { bean: ['queryParams', saved] });
  await wire.bean(`GET search/getSearch/${id}`, {}, 'queryParams', saved);
  await wire.fails(`GET search/getSearch/${id}`, { as: 'auditor' }, /You have no saved search/);
  await wire.bean('GET search/getAllSearchs', {}, 'queriesParams', { queryParams: saved });
  await wire.bean('GET dashboard/getUserSearchs', {}, 'queriesParams', { queryParams: saved });
  const dashboardDocumentResult = { date: NOW, document, visited: false };
  await wire.bean('GET dashboard/findUserSearches', { query: { qpId: id } }, 'dashboardDocumentResults', {
    dashboardDocumentResult,
  });
  await wire.none(`DELETE search/deleteSearch/${id}`);
  await wire.bean('GET search/getAllSearchs', {}, 'queriesParams', {});
  await wire.none('PUT folder/purge', { query: { fldId: from } });
}

export async function dashboard(wire: Wire): Promise<void> {
  const { beans, user } = wire;
  const from = await wire.newFolder('dashboard');
  const [a, b] = [`${from}/a.txt`, `${from}/b.txt`];
  const lists = async (kind: string, names: string[], ...nodes: object[]) => {
    const item = `dashboard${kind}Result`;
    const entries = nodes.map((node) => ({ date: NOW, [kind.toLowerCase()]: node, visited: false }));
    for (const name of names)
      await wire.bean(`GET dashboard/get${name}`, {}, `${item}s`, {
        [item]: entries.length > 1 ? entries : entries[0],
      });
  };

  const first = await wire.newDocument(a, 'text');
  await wire.ask('GET document/checkout', { query: { docId: a } });
  await wire.ask('POST document/checkin', {
    parts: [
      ['docId', a],
      ['content', 'text'],
    ],
  });
  await wire.newDocument(b, 'text');
  for (const docId of [a, a, b]) await wire.bytes('GET document/getContent', { query: { docId } }, 'text');
  await wire.ask('GET document/checkout', { query: { docId: a } });
  await wire.ask('PUT document/lock', { query: { docId: b } });
  await wire.api.put(`/subscriptions/${first}`).expect(204);
  await wire.api
    .put(`/subscriptions/${(await wire.read('GET folder/getProperties', { fldId: from })).uuid}`)
    .expect(204);
  const subscribed = { subscribed: true, subscriptors: user };
  const older = beans.document(a, 'text', {
    ...{ ...subscribed, actualVersion: beans.version('text', { name: 1.1 }) },
    ...{ checkedOut: true, lockInfo: beans.lock(a), locked: true },
  });
  const newer = beans.document(b, 'text', { lockInfo: beans.lock(b), locked: true });

  await lists('Document', ['UserCheckedOutDocuments', 'UserSubscribedDocuments'], older);
  await lists('Document', ['UserLockedDocuments'], newer);
  const latest = ['UserLastModified', 'UserLastUploaded', 'UserLastDownloaded', 'LastModified', 'LastUploaded'];
  await lists(
    'Document',
    latest.map((name) => `${name}Documents`),
    newer,
    older,
  );
  const top = ['WeekTopDownloaded', 'MonthTopDownloaded', 'WeekTopModified', 'MonthTopModified'];
  await lists(
    'Document',
    top.map((name) => `Last${name}Documents`),
    older,
    newer,
  );
  await lists('Folder', ['UserSubscribedFolders'], beans.folder(from, subscribed));
  for (const name of [...latest, ...top.map((one) => `Last${one}`)]) {
    expect(await wire.read(`GET dashboard/get${name}Documents`, {}, 'auditor')).toEqual({});
  }

  await wire.ask('POST mail/importEml', {
    parts: [
      ['dstId', from],
      ['content', EML],
    ],
  });
  const mail = `${from}/PREFIX-Crates.eml`;
  await lists('Mail', ['UserLastImportedMails'], beans.mail(mail, { hasAttachments: true, size: EML.length }));
  await lists('Document', ['UserLastImportedMailAttachments'], beans.document(`${mail}/list.txt`, 'four'));
  await wire.none('PUT folder/purge', { query: { fldId: from } });
}
