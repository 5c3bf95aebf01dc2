import { okmPathOf, OkmException, valuesIn } from '#libs/openkm';
import { isAdmin, isSettingKey, Problem, SETTINGS, unlessNotFound } from '#libs/platform';
import type { Located } from '#libs/repository';
import { bareText, bean, plain } from '../answers.js';
import { baseBean, nodeBean } from '../node-beans.js';
import { FLAGS, text } from '../parameters.js';
import { route, type Call, type Route } from '../route.js';
import { routesOn } from './nodes.js';

/** The release whose API this is. Programs check it before they call. */
const APP_VERSION = { build: 'chancery', extension: 'Community', maintenance: '13', major: '6', minor: '3' };
const VALUE_TYPES: Record<string, string> = { boolean: 'boolean', number: 'long' };

const folder = bean('folder');
const folderRoute = (name: string, pathFor: (user: string) => string): Route =>
  route(`GET repository/get${name}Folder`, { gives: folder }, async (_, call) =>
    nodeBean(call, await call.places.get(call.actor, pathFor(call.actor.name))),
  );

const refusal = (name: string, instead: string): Route =>
  route(`POST repository/${name}`, { admin: true }, () => {
    throw new OkmException('AccessDenied', `Chancery does not offer ${name}. ${instead}`);
  });

async function copyAttributes(
  source: Located,
  call: Call,
  { dstId, ...wanted }: { dstId: string } & Record<keyof typeof FLAGS, boolean>,
): Promise<void> {
  const { row } = source;
  const { actor, groups, items, keywords, notes, places, propertyTexts } = call;
  const { id } = (await places.get(actor, dstId)).require(actor, 'write');
  const categories = wanted.categories ? await items.readable(actor, row.categories) : [];
  for (const category of categories) await keywords.set(actor, id, 'categories', category.id, true);
  for (const keyword of wanted.keywords ? row.keywords : []) await keywords.set(actor, id, 'keywords', keyword, true);
  for (const group of wanted.propertyGroups ? await groups.list() : []) {
    const values = valuesIn(source, group.name);
    if (values) await propertyTexts.set(actor, id, group, new Map(Object.entries(values)));
  }
  for (const note of wanted.notes ? row.notes : []) await notes.add(actor, id, note.text);
}

export const REPOSITORY_ROUTES: Route[] = [
  ...['Root', 'Templates', 'Thesaurus', 'Categories'].map((name) =>
    folderRoute(name, () => `/okm:${name.toLowerCase()}`),
  ),
  ...['Trash', 'Personal', 'Mail'].flatMap((name) => {
    const base = `/okm:${name.toLowerCase()}`;
    return [
      folderRoute(name, (user) => `${base}/${user}`),
      route(`GET repository/get${name}FolderBase`, { gives: folder }, (_, { places }) =>
        baseBean(places.baseAt(base)!),
      ),
    ];
  }),
  route('DELETE repository/purgeTrash', {}, (_, { actor, trash }) => trash.empty(actor)),
  route('GET repository/getUpdateMessage', { gives: bareText }, () => ''),
  route('GET repository/getRepositoryUuid', { gives: bareText }, (_, { installation }) => installation.id),
  route('GET repository/getAppVersion', { gives: bean('appVersion') }, () => APP_VERSION),
  route(
    'GET repository/getNodePath/{uuid}',
    { takes: { uuid: text }, gives: bareText },
    async ({ uuid }, { actor, places }) => {
      return places.baseAt(uuid)?.path ?? okmPathOf(await places.get(actor, uuid));
    },
  ),
  route(
    'GET repository/getNodeUuid',
    { takes: { nodePath: text }, gives: bareText },
    async ({ nodePath }, { actor, places }) => {
      return (places.baseAt(nodePath) ?? (await places.get(actor, nodePath))).id;
    },
  ),
  route('GET repository/hasNode', { takes: { nodeId: text }, gives: plain }, async ({ nodeId }, { actor, places }) =>
    Boolean(places.baseAt(nodeId) ?? (await places.get(actor, nodeId).catch(unlessNotFound))),
  ),
  route(
    'GET repository/getConfiguration',
    { takes: { key: text }, gives: bean('configuration') },
    async ({ key }, call) => {
      const { actor, runtimeSettings, settings } = call;
      await runtimeSettings.refresh();
      if (
        !isAdmin(actor) &&
        !settings
          .get('webservices.visible.properties')
          .split(/[\s,]+/)
          .includes(key)
      ) {
        throw new Problem('forbidden', `${key} is not in webservices.visible.properties.`);
      }
      if (!isSettingKey(key)) throw new Problem('bad-request', `There is no setting "${key}".`);
      if (SETTINGS[key].secret) throw new Problem('forbidden', `${key} is secret.`);
      const value = settings.get(key);
      return { key, type: VALUE_TYPES[typeof value] ?? 'string', value: String(value ?? '') };
    },
  ),
  routesOn('node')('PUT repository/copyAttributes', { takes: { dstId: text, ...FLAGS } }, copyAttributes),
  refusal('executeScript', 'It runs no BeanShell: write a plugin, or call /api/v1.'),
  refusal('executeSqlQuery', "Its tables are not OpenKM's: use the search routes, or /api/v1."),
  refusal('executeHqlQuery', 'It has no Hibernate: use the search routes, or /api/v1.'),
];
