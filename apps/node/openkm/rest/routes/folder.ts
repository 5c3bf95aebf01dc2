import { whenTaken } from '#libs/openkm';
import { bean } from '../answers.js';
import { nodeBean } from '../node-beans.js';
import { date, optional, text } from '../parameters.js';
import { route, type Call, type Route } from '../route.js';
import type { Bean } from '../wire/bean.js';

const folder = bean('folder');

async function create({ path, created }: { path: string; created?: Date }, call: Call): Promise<Bean> {
  const { actor, places, tree } = call;
  const { parent, name } = await places.forNew(actor, path);
  const fields = { type: 'folder', name, createdAt: created?.toISOString() } as const;
  return nodeBean(call, await tree.create(actor, parent.id, fields).catch(whenTaken(parent, name)));
}

async function contentInfo({ fldId }: { fldId: string }, { actor, contents, places }: Call): Promise<Bean> {
  const base = places.baseAt(fldId);
  if (!base) return contents.totals(actor, [await places.get(actor, fldId, 'folder')]);
  const homes = await places.foldersIn(actor, base);
  const totals = await contents.totals(actor, homes);
  return { ...totals, folders: totals.folders + homes.length };
}

export const FOLDER_ROUTES: Route[] = [
  route(
    'POST folder/create',
    { body: { bean: 'folder' }, takes: { path: text, created: optional(date) }, gives: folder },
    create,
  ),
  route('POST folder/createSimple', { body: 'raw', takes: { body: text }, gives: folder }, ({ body }, call) =>
    create({ path: body.trim() }, call),
  ),
  route('PUT folder/createMissingFolders', { takes: { fldPath: text } }, ({ fldPath }, { actor, places }) =>
    places.makeFolders(actor, fldPath),
  ),
  route('GET folder/getContentInfo', { takes: { fldId: text }, gives: bean('contentInfo') }, contentInfo),
];
