import { OkmException, okmPathOf } from '#libs/openkm';
import { requireUnlocked, type ItemRow, type Located } from '#libs/repository';
import { bean, plain } from '../answers.js';
import { lockBean, versionBean } from '../node-beans.js';
import { optional, optionalText, upTo } from '../parameters.js';
import type { Route } from '../route.js';
import { routesOn } from './nodes.js';

const on = routesOn('document');
const lockInfo = bean('lockInfo');
const INCREMENTS = new Map<string, 'minor' | 'major'>().set('1', 'minor').set('2', 'major');

function lockOf(item: Located): NonNullable<ItemRow['lock']> {
  if (!item.row.lock) throw new OkmException('Lock', `${okmPathOf(item)} is not locked.`);
  return item.row.lock;
}

const ending = (name: string, { force = false, checkOut = false }): Route =>
  on(`PUT document/${name}`, { admin: force }, (item, { actor, locks }) => {
    if (lockOf(item).checkedOut && !checkOut) {
      throw new OkmException('Lock', `${okmPathOf(item)} is checked out. Check it in, or cancel the check-out.`);
    }
    return locks.unlock(actor, item.id, { force });
  });

export const LOCK_ROUTES: Route[] = [
  on('PUT document/lock', { gives: lockInfo }, async ({ id }, { actor, locks }) =>
    lockBean(await locks.lock(actor, id, { checkOut: false })),
  ),
  on('GET document/checkout', {}, ({ id }, { actor, locks }) => locks.lock(actor, id, { checkOut: true })),
  on('GET document/getLockInfo', { gives: lockInfo }, (item) => lockOf(item) && lockBean(item)),
  on('GET document/isLocked', { gives: plain }, ({ row }) => row.lock !== null),
  on('GET document/isCheckedOut', { gives: plain }, ({ row }) => row.lock?.checkedOut ?? false),
  ending('unlock', {}),
  ending('forceUnlock', { force: true }),
  ending('cancelCheckout', { checkOut: true }),
  ending('forceCancelCheckout', { force: true, checkOut: true }),
  on(
    'POST document/checkin',
    {
      body: { file: 'content' },
      takes: { comment: optional(upTo(2_000)), increment: optionalText },
      gives: bean('version'),
    },
    async (held, { actor, documents, file, histories, locks }, { comment, increment = '' }) => {
      const { checkedOut } = lockOf(held);
      requireUnlocked(held, actor);
      const options = { comment, increment: INCREMENTS.get(increment.trim()), checkIn: checkedOut };
      const item = await documents.putVersion(actor, held.id, file, options);
      // To OpenKM a plain lock is as good as a check-out.
      if (!checkedOut) await locks.unlock(actor, item.id, {});
      return versionBean(item, (await histories.current([item])).get(item.id)!);
    },
  ),
];
