import type { z } from 'zod';
import { cleanName, isContextFolder, kindOf, OkmException, okmPathOf, whenTaken, type Kind } from '#libs/openkm';
import { unlessNotFound } from '#libs/platform';
import { Located } from '#libs/repository';
import { bareText, bean, list, plain, type Answer } from '../answers.js';
import { baseBean, nodeBean, nodeBeans } from '../node-beans.js';
import { carriedBy, FLAGS, optionalText, text, textOrEmpty } from '../parameters.js';
import { route, type Body, type Call, type Route } from '../route.js';

const ID_NAMES = { document: 'docId', folder: 'fldId', mail: 'mailId', node: 'nodeId' };

/** Makes routes that act on the one item which `docId`, `fldId`, `mailId` or `nodeId` names. */
export const routesOn =
  (kind: Kind | 'node') =>
  <Shape extends z.ZodRawShape = Record<never, never>, Result = unknown>(
    line: Parameters<typeof route>[0],
    spec: { takes?: Shape; body?: Body; gives?: Answer<Result>; admin?: boolean },
    handle: (
      item: Located,
      call: Call,
      given: z.output<z.ZodObject<Shape>>,
    ) => NoInfer<Result> | Promise<NoInfer<Result>>,
  ): Route =>
    route<z.ZodRawShape, Result>(
      line,
      { ...spec, takes: { [ID_NAMES[kind]]: text, ...spec.takes } },
      async (given, call) => {
        const item = await call.places.get(
          call.actor,
          given[ID_NAMES[kind]] as string,
          kind === 'node' ? undefined : kind,
        );
        return handle(item, call, given as z.output<z.ZodObject<Shape>>);
      },
    );

async function copy(
  item: Located,
  { actor, copies, places }: Call,
  given: { dstId: string; name?: string } & Parameters<typeof carriedBy>[0],
): Promise<void> {
  const parent = await places.get(actor, given.dstId, 'folder');
  const name = cleanName(given.name ?? '') || item.row.name;
  await copies.copy(actor, item.id, { parentId: parent.id, name }, carriedBy(given)).catch(whenTaken(parent, name));
}

/** In OpenKM, restoring from the trash is a move. */
async function move(item: Located, { actor, places, trash, tree }: Call, { dstId }: { dstId: string }): Promise<void> {
  const parent = await places.get(actor, dstId, 'folder');
  const { name } = item.row;
  const moving =
    item.root.space === 'trash'
      ? trash.restore(actor, item.id, { parentId: parent.id, name })
      : tree.edit(actor, item.id, { parentId: parent.id });
  await moving.catch(whenTaken(parent, name));
}

async function renamed(item: Located, { actor, tree }: Call, newName: string): Promise<Located> {
  const name = cleanName(newName);
  if (!name) return item;
  const parent = new Located({ ...item.row, ...item.ancestors[0] }, item.ancestors.slice(1));
  return tree.edit(actor, item.id, { name }).catch(whenTaken(parent, name));
}

function unlessContext(item: Located): Located {
  if (isContextFolder(item))
    throw new OkmException('AccessDenied', `${okmPathOf(item)} cannot be changed in this way.`);
  return item;
}

/** What documents, folders and mails have in common. */
function commonRoutes(kind: Kind): Route[] {
  const on = routesOn(kind);
  const id = ID_NAMES[kind];
  const asDocument = kind === 'document';
  const baseAt = ({ places }: Call, reference: string): ReturnType<Call['places']['baseAt']> =>
    kind === 'folder' ? places.baseAt(reference) : undefined;
  const NO_FLAGS = { categories: false, keywords: false, propertyGroups: false, notes: false };
  return [
    route(`GET ${kind}/getProperties`, { takes: { [id]: text }, gives: bean(kind) }, async (given, call) => {
      const base = baseAt(call, given[id]);
      return base ? baseBean(base) : nodeBean(call, await call.places.get(call.actor, given[id], kind), asDocument);
    }),
    route(
      `GET ${kind}/getChildren`,
      { takes: { fldId: text }, gives: list(`${kind}s`, kind) },
      async ({ fldId }, call) => {
        const { actor, contents, places } = call;
        const base = places.baseAt(fldId);
        if (base) return kind === 'folder' ? nodeBeans(call, await places.foldersIn(actor, base)) : [];
        return nodeBeans(call, await contents.children(actor, await places.get(actor, fldId), [kind]));
      },
    ),
    route(`GET ${kind}/isValid`, { takes: { [id]: text }, gives: plain }, async (given, call) => {
      if (call.places.baseAt(given[id])) return kind === 'folder';
      const finding = call.places.get(call.actor, given[id]);
      const item = await (given[id].startsWith('/') ? finding : finding.catch(unlessNotFound));
      return Boolean(item && kindOf(item) === kind);
    }),
    route(`GET ${kind}/getPath/{uuid}`, { takes: { uuid: text }, gives: bareText }, async ({ uuid }, call) => {
      const item = await call.places.get(call.actor, uuid).catch(unlessNotFound);
      const path = item ? okmPathOf(item) : baseAt(call, uuid)?.path;
      if (!path) throw new OkmException('Repository', `There is no item ${uuid}.`);
      return path;
    }),
    on(`PUT ${kind}/rename`, { takes: { newName: textOrEmpty }, gives: bean(kind) }, async (item, call, { newName }) =>
      nodeBean(call, await renamed(unlessContext(item), call, newName), asDocument),
    ),
    on(`PUT ${kind}/move`, { takes: { dstId: text } }, (item, call, given) => move(unlessContext(item), call, given)),
    on(`PUT ${kind}/copy`, { takes: { dstId: text } }, (item, call, { dstId }) =>
      copy(item, call, { dstId, ...NO_FLAGS }),
    ),
    on(`PUT ${kind}/extendedCopy`, { takes: { dstId: text, name: optionalText, ...FLAGS } }, copy),
    on(`DELETE ${kind}/delete`, {}, (item, { actor, trash }) => {
      if (item.root.space !== 'trash') return trash.put(actor, unlessContext(item).id);
      throw new OkmException(
        'AccessDenied',
        `${okmPathOf(item)} is in the trash already. Call purge to delete it for good.`,
      );
    }),
    on(`PUT ${kind}/purge`, {}, (item, { actor, trash }) => trash.purge(actor, unlessContext(item).id)),
  ];
}

export const NODE_ROUTES: Route[] = (['document', 'folder', 'mail'] as const).flatMap(commonRoutes);
