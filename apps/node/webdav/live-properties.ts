import type { Actor } from '#libs/platform';
import { coversOf, type Lease, type Located } from '#libs/repository';
import type { Described } from '#libs/webdav';
import { above, hrefOf, type Address } from './addresses.js';
import { dav, escapeXml } from './xml.js';

/** One line of a listing. The levels of OpenKM's layout that are no items have only an address. */
export type Entry = Partial<Described> & { address: Address };

export const isCollection = ({ item }: Pick<Entry, 'item'>): boolean => item?.isContainer ?? true;

const kindOfLock = (shared: boolean): string =>
  dav('lockscope', dav(shared ? 'shared' : 'exclusive')) + dav('locktype', dav('write'));
const SUPPORTED_LOCKS = dav('lockentry', kindOfLock(false)) + dav('lockentry', kindOfLock(true));

/** A lock from the API has no lease. A token goes to its owner alone. */
export function activeLock(actor: Actor, rootHref: string, held: Pick<Lease, 'owner'> & Partial<Lease>): string {
  const { owner, token, shared = false, deep, client, expiresAt } = held;
  const seconds = expiresAt && Math.max(1, Math.ceil((Date.parse(expiresAt) - Date.now()) / 1000));
  return dav(
    'activelock',
    kindOfLock(shared),
    dav('depth', deep ? 'infinity' : '0'),
    dav('owner', client ?? escapeXml(owner)),
    dav('timeout', seconds ? `Second-${seconds}` : 'Infinite'),
    token && owner === actor.name ? dav('locktoken', dav('href', token)) : '',
    dav('lockroot', dav('href', rootHref)),
  );
}

/** Users do not see their own check-out as a lock, or their editor would open the document read-only. */
function discoverLocks(actor: Actor, address: Address, item: Located): string {
  const found = coversOf(item.lineage).flatMap(({ lock, leases, height }) => {
    const root = hrefOf(above(address, height), height > 0 || item.isContainer);
    const held = leases.length > 0 || lock.owner === actor.name ? leases : [{ owner: lock.owner }];
    return held.map((each) => activeLock(actor, root, each));
  });
  return found.join('');
}

/** A level that is no item never changes, but Windows wants dates. */
const LONG_AGO = new Date('2000-01-01T00:00:00Z');

/** The content of each property that the server works out, or undefined where an entry does not have it. */
export const LIVE_PROPERTIES = new Map<string, (entry: Entry, actor: Actor) => string | undefined>([
  ['{DAV:}resourcetype', (entry) => (isCollection(entry) ? dav('collection') : '')],
  ['{DAV:}displayname', ({ address: { names } }) => escapeXml(names.at(-1) ?? 'webdav')],
  ['{DAV:}creationdate', ({ item }) => (item?.row.createdAt ?? LONG_AGO).toISOString().replace(/\.\d+/, '')],
  ['{DAV:}getlastmodified', ({ writtenAt = LONG_AGO }) => writtenAt.toUTCString()],
  ['{DAV:}getcontentlength', ({ item }) => item?.row.size?.toString()],
  ['{DAV:}getcontenttype', ({ item }) => (item?.row.mimeType ? escapeXml(item.row.mimeType) : undefined)],
  ['{DAV:}getetag', ({ item }) => (item?.row.sha256 ? `"${item.row.sha256}"` : undefined)],
  ['{DAV:}supportedlock', ({ item }) => (item && !item.row.root ? SUPPORTED_LOCKS : '')],
  ['{DAV:}lockdiscovery', ({ item, address }, actor) => (item ? discoverLocks(actor, address, item) : '')],
]);
