import { expect } from 'vitest';
import { NOW, UUID } from './expected.js';
import type { Wire } from './wire.js';

export const DEFINITIONS = `<property-groups><property-group label="Lease" name="okg:lease">
  <input label="Ends" name="okp:lease.ends" type="date"><validator type="req"/></input>
  <checkbox label="Signed" name="okp:lease.signed"/>
  <separator label="More" name="okp:lease.more"/>
  <select label="Use" name="okp:lease.use" type="multiple" suggestion="named-options" width="200px">
    <option label="Shop" value="shop"/><option label="Store" value="store"/>
  </select>
</property-group></property-groups>`;

export const SUGGESTING_PLUGIN = `export default { kind: 'suggestion', name: 'named-options',
  suggest: ({ field, item }) => field.options.map(({ value }) => value).filter((value) => item.name.includes(value)) };`;

export async function notesAndMarks(wire: Wire): Promise<void> {
  const { user, beans } = wire;
  const from = await wire.newFolder('marks');
  const path = `${from}/a.txt`;
  const nodeId = await wire.newDocument(path, 'text');
  const shows = (changes: object, at = path) =>
    wire.bean('GET document/getProperties', { query: { docId: at } }, 'document', beans.document(at, 'text', changes));
  const note = (text: string) => ({ author: user, date: NOW, path: UUID, text });

  const noteId = await wire.bean('POST note/add', { query: { nodeId }, raw: '"a" <b> {' }, 'note', note('"a" <b> {'));
  await wire.fails('PUT note/set', { as: 'admin', query: { noteId }, raw: 'x' }, /^AccessDeniedException: /);
  await wire.fails('GET note/get', { as: 'auditor', query: { noteId } }, `PathNotFoundException: ${UUID}`);
  await wire.none('PUT note/set', { query: { noteId }, raw: 'Changed' });
  await wire.bean('GET note/get', { query: { noteId } }, 'note', note('Changed'));
  await wire.bean('GET note/list', { query: { nodeId } }, 'noteList', { note: note('Changed') });

  const catId = `/okm:categories/${wire.format}`;
  await wire.none('PUT folder/createMissingFolders', { query: { fldPath: catId } });
  await wire.none('POST property/addCategory', { query: { nodeId, catId } });
  await wire.none('POST property/addKeyword', { query: { nodeId, keyword: 'R&amp;D' } });
  await wire.none('PUT property/setEncryption', { query: { nodeId, cipherName: 'AES' } });
  await wire.none('PUT property/setSigned', { query: { nodeId, signed: true } });
  const marks = { categories: beans.folder(catId, { permissions: 7 }), keywords: 'R&D', notes: note('Changed') };
  await shows({ ...marks, cipherName: 'AES', signed: true });
  const dstId = await wire.newDocument(`${from}/b.txt`, 'text');
  await wire.none('PUT repository/copyAttributes', {
    query: { nodeId, dstId, categories: true, keywords: true, notes: true },
  });
  await shows(marks, `${from}/b.txt`);
  await wire.none('DELETE property/removeCategory', { query: { nodeId, catId } });
  await wire.none('DELETE property/removeKeyword', { query: { nodeId, keyword: 'R&D' } });
  await wire.none('PUT property/unsetEncryption', { query: { nodeId } });
  await wire.none('DELETE note/delete', { query: { noteId } });
  await shows({ signed: true });

  await wire.ask('POST bookmark/create', { query: { nodeId }, raw: 'Early' });
  const { id: bookmarkId } = (await wire.read('GET bookmark/getAll', {})).bookmark;
  const bookmark = (name: string) => ({ id: bookmarkId, name, node: UUID, type: 'okm:document', user });
  await wire.bean('POST bookmark/create', { query: { nodeId }, raw: 'Mine' }, 'bookmark', bookmark('Mine'));
  await wire.bean('PUT bookmark/rename', { query: { bookmarkId }, raw: 'Ours' }, 'bookmark', bookmark('Ours'));
  await wire.bean('GET bookmark/get', { query: { bookmarkId } }, 'bookmark', bookmark('Ours'));
  await wire.fails('DELETE bookmark/delete', { as: 'auditor', query: { bookmarkId } }, /You have no bookmark/);
  await wire.bean('GET bookmark/getAll', {}, 'bookmarks', { bookmark: bookmark('Ours') });
  await wire.none('DELETE bookmark/delete', { query: { bookmarkId } });
  await wire.bean('GET bookmark/getAll', {}, 'bookmarks', {});
  await wire.none('PUT folder/purge', { query: { fldId: from } });
}

function form(ends: string | number, signed: boolean, use: string) {
  const element = (name: string, label: string, kind: string, fields: object) => ({
    ...{
      height: '25px',
      label,
      name: `okp:lease.${name}`,
      objClass: `com.openkm.bean.form.${kind}`,
      options: undefined,
    },
    ...{ readonly: false, type: undefined, validators: undefined, value: undefined, width: '100px', ...fields },
  });
  const options = ['Shop', 'Store'].map((label) => ({
    label,
    selected: use.includes(label.toLowerCase()),
    value: label.toLowerCase(),
  }));
  const formElementComplex = [
    element('ends', 'Ends', 'Input', { type: 'date', validators: { parameter: '', type: 'req' }, value: ends }),
    element('signed', 'Signed', 'CheckBox', { value: signed }),
    element('more', 'More', 'Separator', {}),
    element('use', 'Use', 'Select', { options, type: 'multiple', value: use, width: '200px' }),
  ];
  return { formElementComplex };
}

export async function propertyGroups(wire: Wire): Promise<void> {
  const from = await wire.newFolder('groups');
  const nodeId = await wire.newDocument(`${from}/shop.txt`, 'text');
  const query = { nodeId, grpName: 'okg:lease' };
  const groups = { propertyGroup: { label: 'Lease', name: 'okg:lease', readonly: false, visible: true } };
  const pairs = (values: object) => ({
    simplePropertyGroup: Object.entries(values).map(([name, value]) => ({ name: `okp:lease.${name}`, value })),
  });
  const holds = (id: string, values: object) =>
    wire.bean(
      'GET propertyGroup/getPropertiesSimple',
      { query: { ...query, nodeId: id } },
      'simplePropertiesGroup',
      pairs(values),
    );

  await wire.none('POST propertyGroup/registerDefinition', { as: 'admin', parts: [['pgDef', DEFINITIONS]] });
  await wire.bean('GET propertyGroup/getAllGroups', {}, 'propertyGroups', groups);
  await wire.bean('GET propertyGroup/getPropertyGroupForm', { query }, 'formElementsComplex', form('', false, ''));
  await wire.fails(
    'PUT propertyGroup/addGroup',
    { query: { nodeId, grpName: 'okg:no' } },
    'NoSuchGroupException: okg:no',
  );
  for (let times = 0; times < 2; times++) await wire.none('PUT propertyGroup/addGroup', { query });
  await wire.plain('GET propertyGroup/hasGroup', { query }, true);
  await wire.bean('GET propertyGroup/getGroups', { query }, 'propertyGroups', groups);
  await holds(nodeId, { ends: '', signed: false, use: '' });

  const chosen = form(20240131000000, true, 'store');
  chosen.formElementComplex[3].value = 'shop' as never;
  await wire.none('PUT propertyGroup/setProperties', { query, bean: ['formElementsComplex', chosen] });
  await wire.bean(
    'GET propertyGroup/getProperties',
    { query },
    'formElementsComplex',
    form(20240131000000, true, 'store'),
  );
  const changes = pairs({ ends: 20240131090507, use: 'shop;store', unknown: 'x' });
  await wire.none('PUT propertyGroup/setPropertiesSimple', { query, bean: ['simplePropertiesGroup', changes] });
  await holds(nodeId, { ends: 20240131090507, signed: true, use: 'shop;store' });
  expect((await wire.api.get(`/items/${nodeId}`)).body.properties).toEqual({
    'okg:lease': {
      'okp:lease.ends': '2024-01-31T03:35:07Z',
      'okp:lease.signed': true,
      'okp:lease.use': ['shop', 'store'],
    },
  });
  const asking = { query: { ...query, propName: 'okp:lease.use' } };
  await wire.bean('GET propertyGroup/getSuggestions', asking, 'suggestions', { suggestion: 'shop' });

  const dstPath = `${from}/filled.txt`;
  const filling = (values: object) => ({
    query: { docId: nodeId, dstPath, propertyGroups: true },
    bean: ['simplePropertiesGroup', pairs(values)] as [string, object],
  });
  await wire.fails('PUT document/createFromTemplate', filling({ use: 'mill' }), /has no option "mill"/);
  const filled = wire.beans.document(dstPath, 'text');
  await wire.bean('PUT document/createFromTemplate', filling({ use: 'shop' }), 'document', filled);
  await holds(dstPath, { ends: 20240131090507, signed: true, use: 'shop' });
  await wire.none('DELETE propertyGroup/removeGroup', { query });
  await wire.plain('GET propertyGroup/hasGroup', { query }, false);
  await wire.none('PUT folder/purge', { query: { fldId: from } });
}
