import { whenTaken } from '#libs/openkm';
import { bean } from '../answers.js';
import { nodeBean } from '../node-beans.js';
import { date, optional, text } from '../parameters.js';
import { route, type Call, type Route } from '../route.js';
import type { Bean } from '../wire/bean.js';
import { routesOn } from './nodes.js';

const folder = bean('folder');

async function create({ path, created }: { path: string; created?: Date }, call: Call): Promise<Bean> {
  const { actor, places, tree } = call;
  const { parent, name } = await places.forNew(actor, path);
  const fields = { type: 'folder', name, createdAt: created?.toISOString() } as const;
  return nodeBean(call, await tree.create(actor, parent.id, fields).catch(whenTaken(parent, name)));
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
  routesOn('folder')('GET folder/getContentInfo', { gives: bean('contentInfo') }, (item, { actor, contents }) =>
    contents.totals(actor, item),
  ),
];
