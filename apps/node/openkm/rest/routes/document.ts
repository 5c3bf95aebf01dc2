import { z } from 'zod';
import { rethrowAs, whenTaken, withoutEntities } from '#libs/openkm';
import { Problem } from '#libs/platform';
import { DESCRIPTION, type Located, type Version } from '#libs/repository';
import { bean, bytes, list, plain, type Download } from '../answers.js';
import { nodeBean, versionBean } from '../node-beans.js';
import { carriedBy, date, FLAGS, many, optional, optionalText, text, upTo } from '../parameters.js';
import { checked, route, type Call, type Route } from '../route.js';
import type { Bean } from '../wire/bean.js';
import { readBean } from '../wire/read.js';
import { routesOn } from './nodes.js';
import { SIMPLE_PROPERTIES, simpleProperties } from './property-group.js';

const on = routesOn('document');
const document = bean('document');
const keywords = many(z.string().transform(withoutEntities));
const newDocument = z.object({ path: text, title: optionalText, created: optional(date), keywords });

async function create(call: Call, { path, created, ...described }: z.output<typeof newDocument>): Promise<Bean> {
  const { actor, documents, file, places } = call;
  const { parent, name } = await places.forNew(actor, path);
  const initial = { ...checked(DESCRIPTION, described), ...(created && { createdAt: created.toISOString() }) };
  const { item } = await documents
    .putAtPath(actor, { space: parent.root.space, within: parent.id, names: [name] }, file, { onlyNew: true, initial })
    .catch(whenTaken(parent, name));
  return nodeBean(call, item, true);
}

async function content(item: Located, call: Call, version?: Version): Promise<Download> {
  const { sha256, size } = version ?? item.row;
  await call.dashboard.noteDownload(call.actor, item);
  return { file: await call.datastore.blobs.openWhole(sha256!, size!) };
}

/** JSON shows version 1.0 as the number 1, and programs send that back. */
function versionNamed(item: Located, { versions }: Call, typed: string): Promise<Version> {
  const found = versions.get(item, typed).catch((error: unknown) => {
    if (!/^\d+$/.test(typed)) throw error;
    return versions.get(item, `${typed}.0`);
  });
  return found.catch(rethrowAs('Version', ['not-found']));
}

export const DOCUMENT_ROUTES: Route[] = [
  route('POST document/create', { body: { file: 'content' }, takes: { doc: text }, gives: document }, ({ doc }, call) =>
    create(call, checked(newDocument, readBean(doc, 'document'))),
  ),
  route(
    'POST document/createSimple',
    { body: { file: 'content' }, takes: { docPath: text }, gives: document },
    ({ docPath }, call) => create(call, { path: docPath, keywords: [] }),
  ),
  on(
    'PUT document/createFromTemplate',
    { body: SIMPLE_PROPERTIES, takes: { dstPath: text, ...FLAGS, ...simpleProperties }, gives: document },
    async (template, call, given) => {
      const { actor, copies, items, places, propertyTexts, trash } = call;
      const { parent, name } = await places.forNew(actor, given.dstPath);
      const { id } = await copies
        .copy(actor, template.id, { parentId: parent.id, name }, carriedBy(given))
        .catch(whenTaken(parent, name));
      await propertyTexts.setAll(actor, id, given.simplePropertyGroup).catch(async (error: unknown) => {
        await trash.purge(actor, id).catch(() => undefined);
        throw error;
      });
      return nodeBean(call, await items.get(actor, id), true);
    },
  ),
  route(
    'PUT document/setProperties',
    {
      body: { bean: 'document' },
      takes: {
        ...{ path: optionalText, uuid: optionalText, title: optionalText, description: optionalText, keywords },
        ...{ language: optional(upTo(35)), categories: many(z.object({ uuid: optionalText, path: optionalText })) },
      },
    },
    async ({ path, uuid, language, keywords, categories, ...texts }, { actor, labels, places, tree }) => {
      const reference = path ?? uuid;
      if (!reference) throw new Problem('bad-request', 'The document has neither a path nor a uuid.');
      const { id } = await places.get(actor, reference, 'document');
      const folders = await Promise.all(categories.map((one) => places.get(actor, one.uuid ?? one.path ?? '')));
      const lists = {
        ...(keywords.length > 0 && { keywords }),
        ...(folders.length > 0 && { categories: folders.map((folder) => folder.id) }),
      };
      await tree.edit(actor, id, checked(DESCRIPTION, { ...texts, ...lists }));
      if (language) await labels.set(actor, id, { language });
    },
  ),
  on('GET document/getContent', { gives: bytes }, (item, call) => content(item, call)),
  on('GET document/getContentByVersion', { takes: { versionId: text }, gives: bytes }, async (item, call, given) =>
    content(item, call, await versionNamed(item, call, given.versionId)),
  ),
  on('GET document/getVersionHistory', { gives: list('versions', 'version') }, async (item, { histories }) =>
    (await histories.of(item)).map((version) => versionBean(item, version)),
  ),
  on('GET document/getVersionHistorySize', { gives: plain }, (item, { histories }) => histories.sizeOf(item)),
  on('PUT document/restoreVersion', { takes: { versionId: text } }, async (item, call, { versionId }) =>
    call.versions.restore(call.actor, item.id, (await versionNamed(item, call, versionId)).version),
  ),
  on('PUT document/purgeVersionHistory', {}, ({ id }, { actor, versions }) => versions.purgeHistory(actor, id)),
];
