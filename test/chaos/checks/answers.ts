import type { Download, Failure, History, Search, Span } from '../history.js';
import { Model, type Sight } from './model.js';
import type { Violation } from './violation.js';

/** What the API documents for a request during a fault: no answer, or a problem that names its cause. */
const isExcused = ({ status, code }: Failure): boolean =>
  status === 0 || ([502, 503, 504, 507].includes(status) && code !== undefined);

const when = ({ start }: Pick<Span, 'start'>): string => `at ${(start / 1000).toFixed(3)} s`;

function checkSearch(model: Model, search: Search): Violation[] {
  const { user, words, within, total, hits, node } = search;
  const asked = `${user}'s search for "${words.join(' ')}"${within ? ` in ${within}` : ''} on ${node} ${when(search)}`;
  const matches = (sight: Sight | null): sight is Sight =>
    sight !== null &&
    !sight.state.trashed &&
    words.every((word) => sight.state.words.includes(word)) &&
    (!within || sight.ancestors.includes(within));
  const isHit = (sight: Sight | null): boolean => matches(sight) && sight.readable;

  const violations: Violation[] = [];
  const counts = { sure: 0, possible: 0, matching: 0 };
  for (const name of new Set([...model.namesThatEverHeld(words[0]), ...hits])) {
    const sights = model.sights(name, user, search);
    const [sure, possible, matching] = [sights.every(isHit), sights.some(isHit), sights.some(matches)];
    counts.sure += Number(sure);
    counts.possible += Number(possible);
    counts.matching += Number(matching);
    if (sure && !hits.includes(name)) violations.push({ kind: 'stale-hit', detail: `${asked} missed ${name}.` });
    if (!possible && hits.includes(name))
      violations.push({ kind: matching ? 'forbidden-hit' : 'stale-hit', detail: `${asked} found ${name}.` });
  }
  // Hits are checked again in the database, so an index that is behind may show in the total alone.
  if (violations.length === 0 && (total < counts.sure || total > counts.possible)) {
    const kind = total > counts.possible && total <= counts.matching ? 'forbidden-hit' : 'stale-hit';
    violations.push({ kind, detail: `${asked} counted ${total}, and not ${counts.sure} to ${counts.possible}.` });
  }
  return violations;
}

function checkDownload(model: Model, download: Download): Violation[] {
  const { name, user, sha256, node } = download;
  const sights = model.sights(name, user, download);
  if (download.bytesMissing) {
    // With no grace period, a purge and the sweep can both come between the row and the file.
    const detail = `${node} had no bytes for ${name} ${when(download)}.`;
    return sights.includes(null) ? [] : [{ kind: 'missing-blob', detail }];
  }
  if (sights.some((sight) => sha256 === (sight?.readable ? sight.state.versions.at(-1) : null))) return [];
  const isLeak = sights.every((sight) => sight && !sight.readable);
  const detail = `${user}'s download of ${name} on ${node} ${when(download)} gave ${sha256 ?? '404'}.`;
  return [{ kind: isLeak ? 'forbidden-hit' : 'lost-write', detail }];
}

export const failedRequest = ({ request, node, at, status, code }: Failure): Violation => ({
  kind: 'failed-request',
  detail: `${request} on ${node ?? 'no node'} ${when({ start: at })} got ${status} ${code}.`,
});

/** Whether each answer fits the writes that were acknowledged before it, and those that may have been made. */
export function checkAnswers({ writes, searches, downloads, failures }: History): Violation[] {
  const model = new Model(writes);
  // Each write names the revision that the one before it left, and nobody else writes to that item.
  const surprises = writes.filter(({ status = 0 }) => [404, 409, 412].includes(status));
  return [
    ...surprises.map((write): Violation => ({
      kind: 'lost-write',
      detail: `${write.name} was not as acknowledged: its ${write.verb} ${when(write)} got ${write.status}.`,
    })),
    ...searches.flatMap((search) => checkSearch(model, search)),
    ...downloads.flatMap((download) => checkDownload(model, download)),
    ...failures.filter((failure) => !isExcused(failure)).map(failedRequest),
  ];
}
