import { DASHBOARD_LENGTH, kindOf, PERIOD_DAYS, type Dated, type Kind } from '#libs/openkm';
import type { Located } from '#libs/repository';
import { list, type Answer } from '../answers.js';
import { nodeBeans } from '../node-beans.js';
import { route, type Call, type Route } from '../route.js';
import type { Bean, Value } from '../wire/bean.js';
import { searchBean, searchId, searchList } from './search.js';

const ELEMENTS = { document: 'dashboardDocumentResult', folder: 'dashboardFolderResult', mail: 'dashboardMailResult' };
const listOf = (kind: Kind): Answer<readonly Value[]> => list(`${ELEMENTS[kind]}s`, ELEMENTS[kind]);
const byLastChange = (item: Located): Dated => ({ item, date: item.row.modifiedAt });

async function beansOf(call: Call, kind: Kind, all: Dated[]): Promise<Bean[]> {
  const entries = all.filter(({ item }) => kindOf(item) === kind);
  const nodes = await nodeBeans(
    call,
    entries.map(({ item }) => item),
  );
  return entries.map(({ date }, n) => ({ date, [kind]: nodes[n], visited: false }));
}

const listing = (name: string, kind: Kind, entriesFor: (call: Call) => Promise<Dated[]>): Route =>
  route(`GET dashboard/${name}`, { gives: listOf(kind) }, async (_, call) =>
    beansOf(call, kind, await entriesFor(call)),
  );

const subscribed = async ({ actor, subscriptions }: Call): Promise<Dated[]> =>
  (await subscriptions.list(actor)).map(byLastChange);

const ownMails = ({ actor, dashboard }: Call): Promise<Dated[]> => dashboard.created(actor, 'mail', actor.name);

async function ownAttachments(call: Call): Promise<Dated[]> {
  const entries: Dated[] = [];
  for (const { item: mail, date } of await ownMails(call)) {
    entries.push(...(await call.contents.children(call.actor, mail, ['document'])).map((item) => ({ item, date })));
  }
  return entries.slice(0, DASHBOARD_LENGTH);
}

const DOCUMENT_LISTS: Record<string, (call: Call) => Promise<Dated[]>> = {
  getUserCheckedOutDocuments: ({ actor, dashboard }) => dashboard.locked(actor, true),
  getUserLockedDocuments: ({ actor, dashboard }) => dashboard.locked(actor, false),
  getUserSubscribedDocuments: subscribed,
  getUserLastModifiedDocuments: ({ actor, dashboard }) => dashboard.modified(actor, actor.name),
  getUserLastUploadedDocuments: ({ actor, dashboard }) => dashboard.created(actor, 'document', actor.name),
  getUserLastDownloadedDocuments: ({ actor, dashboard }) => dashboard.downloaded(actor),
  getUserLastImportedMailAttachments: ownAttachments,
  getLastModifiedDocuments: ({ actor, dashboard }) => dashboard.modified(actor),
  getLastUploadedDocuments: ({ actor, dashboard }) => dashboard.created(actor, 'document'),
};

export const DASHBOARD_ROUTES: Route[] = [
  ...Object.entries(DOCUMENT_LISTS).map(([name, entriesFor]) => listing(name, 'document', entriesFor)),
  ...Object.entries(PERIOD_DAYS).flatMap(([period, days]) => [
    listing(`getLast${period}TopDownloadedDocuments`, 'document', (call) =>
      call.dashboard.mostDownloaded(call.actor, days),
    ),
    listing(`getLast${period}TopModifiedDocuments`, 'document', (call) =>
      call.dashboard.mostModified(call.actor, days),
    ),
  ]),
  listing('getUserSubscribedFolders', 'folder', subscribed),
  listing('getUserLastImportedMails', 'mail', ownMails),
  route('GET dashboard/getUserSearchs', { gives: searchList }, async (_, { actor, storedSearches }) =>
    (await storedSearches.list(actor)).filter(({ dashboard }) => dashboard).map(searchBean),
  ),
  route('GET dashboard/findUserSearches', { takes: searchId, gives: listOf('document') }, async ({ qpId }, call) => {
    const { actor, okmSearch, storedSearches } = call;
    const newestFirst = { limit: DASHBOARD_LENGTH, sort: 'modifiedAt', order: 'desc' } as const;
    const { hits } = await okmSearch.find(actor, await storedSearches.get(actor, qpId), newestFirst);
    return beansOf(
      call,
      'document',
      hits.map(({ item }) => byLastChange(item)),
    );
  }),
];
