import { withoutEntities } from '#libs/openkm';
import { flag, required, text, upTo } from '../parameters.js';
import type { Route } from '../route.js';
import { routesOn } from './nodes.js';

const on = routesOn('node');
const keyword = required(upTo(1_000));

export const PROPERTY_ROUTES: Route[] = [
  on('POST property/addKeyword', { takes: { keyword } }, ({ id }, { actor, keywords }, given) =>
    keywords.set(actor, id, 'keywords', withoutEntities(given.keyword), true),
  ),
  on('DELETE property/removeKeyword', { takes: { keyword } }, async ({ id }, { actor, keywords }, given) => {
    for (const spelling of new Set([given.keyword, withoutEntities(given.keyword)])) {
      await keywords.set(actor, id, 'keywords', spelling, false);
    }
  }),
  on('POST property/addCategory', { takes: { catId: text } }, async ({ id }, { actor, keywords, places }, { catId }) =>
    keywords.set(actor, id, 'categories', (await places.get(actor, catId)).id, true),
  ),
  on(
    'DELETE property/removeCategory',
    { takes: { catId: text } },
    async ({ id }, { actor, keywords, places }, { catId }) =>
      keywords.set(actor, id, 'categories', (await places.get(actor, catId)).id, false),
  ),
  on('PUT property/setEncryption', { takes: { cipherName: required(upTo(255)) } }, ({ id }, call, { cipherName }) =>
    call.labels.set(call.actor, id, { cipherName }),
  ),
  on('PUT property/unsetEncryption', {}, ({ id }, { actor, labels }) => labels.set(actor, id, { cipherName: null })),
  on('PUT property/setSigned', { takes: { signed: flag } }, ({ id }, { actor, labels }, { signed }) =>
    labels.set(actor, id, { signed }),
  ),
];
