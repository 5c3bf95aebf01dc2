import type { Bookmark } from '#libs/metadata';
import { kindOf } from '#libs/openkm';
import { Problem } from '#libs/platform';
import { requireNotTrashed } from '#libs/repository';
import { bean, list } from '../answers.js';
import { optional, required, upTo, whole } from '../parameters.js';
import { route, type Call, type Route } from '../route.js';
import type { Bean } from '../wire/bean.js';
import { routesOn } from './nodes.js';

const gives = bean('bookmark');
const numbered = { bookmarkId: required(whole()) };
const named = { body: optional(upTo(255)) };

const bookmarkBean = ({ actor }: Call, { id, name, item }: Bookmark): Bean => ({
  id,
  name,
  node: item.id,
  type: `okm:${kindOf(item)}`,
  user: actor.name,
});

/** By its own number, or by the UUID of its item. */
async function bookmarkWith({ actor, bookmarks }: Call, key: number | string): Promise<Bookmark> {
  const found = (await bookmarks.entries(actor)).find(({ id, item }) => id === key || item.id === key);
  if (!found) throw new Problem('not-found', `You have no bookmark ${key}.`);
  return found;
}

async function rename(call: Call, itemId: string, name = ''): Promise<Bean> {
  await call.bookmarks.rename(call.actor, itemId, name);
  return bookmarkBean(call, await bookmarkWith(call, itemId));
}

export const BOOKMARK_ROUTES: Route[] = [
  routesOn('node')('POST bookmark/create', { body: 'raw', takes: named, gives }, async (item, call, { body }) => {
    requireNotTrashed(item);
    await call.bookmarks.add(call.actor, item.id);
    return rename(call, item.id, body);
  }),
  route('PUT bookmark/rename', { body: 'raw', takes: { ...numbered, ...named }, gives }, async (given, call) =>
    rename(call, (await bookmarkWith(call, given.bookmarkId)).item.id, given.body),
  ),
  route('GET bookmark/get', { takes: numbered, gives }, async ({ bookmarkId }, call) =>
    bookmarkBean(call, await bookmarkWith(call, bookmarkId)),
  ),
  route('DELETE bookmark/delete', { takes: numbered }, async ({ bookmarkId }, call) =>
    call.bookmarks.remove(call.actor, (await bookmarkWith(call, bookmarkId)).item.id),
  ),
  route('GET bookmark/getAll', { gives: list('bookmarks', 'bookmark') }, async (_, call) =>
    (await call.bookmarks.entries(call.actor)).reverse().map((entry) => bookmarkBean(call, entry)),
  ),
];
