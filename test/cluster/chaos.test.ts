import { beforeAll, describe, expect, test } from 'vitest';
import { checkAnswers } from '../chaos/checks/answers.js';
import { checkWork } from '../chaos/checks/work.js';
import { FAULT_NAMES, faultNamed } from '../chaos/faults.js';
import { History } from '../chaos/history.js';
import { rounds } from '../chaos/plan.js';
import { startRig } from '../chaos/rig/rig.js';
import { SABOTAGE } from '../chaos/sabotage.js';
import { Trial } from '../chaos/trial.js';

const kindsOf = (violations) => [...new Set(violations.map(({ kind }) => kind))].sort();

function firstFaults(count, ...plan) {
  const taken = [];
  for (const round of rounds(...plan)) if (taken.push(round) && taken.flat().length >= count) return taken;
}

test('a seed gives one plan, which holds every kind, and no two faults of a round on one subject', () => {
  const plan = firstFaults(100, 7, FAULT_NAMES);
  expect(firstFaults(100, 7, FAULT_NAMES)).toEqual(plan);
  expect(firstFaults(100, 8, FAULT_NAMES)).not.toEqual(plan);
  expect(new Set(plan.flat().map(({ name }) => name))).toEqual(new Set(FAULT_NAMES));
  for (const round of plan)
    expect(new Set(round.map(({ name, rank }) => faultNamed(name).subject ?? rank)).size).toBe(round.length);
});

describe('the checker of answers', () => {
  const state = (more) => ({ parent: 'room', readers: null, words: [], versions: [], trashed: false, ...more });
  const write = (name, start, end, state, outcome = 'acknowledged') => ({ name, start, end, state, outcome });
  const room = (readers) => state({ parent: null, readers });
  const [amber, jade] = [
    state({ words: ['amber'], versions: ['a'] }),
    state({ words: ['jade'], versions: ['a', 'j'] }),
  ];
  const search = (word, hits, total = hits.length) => ({ searches: [{ words: [word], hits, total }] });
  const download = (sha256, bytesMissing = false) => ({ downloads: [{ name: 'doc', sha256, bytesMissing }] });

  /** The read lasts from 20 to 21, after the room was shared and the document made. */
  function verdict(writes, { searches = [], downloads = [] }) {
    const asked = (read) => ({ ...read, user: 'reader', start: 20, end: 21 });
    const earlier = [write('room', 0, 1, room(['reader'])), write('doc', 2, 3, amber)];
    const reads = { searches: searches.map(asked), downloads: downloads.map(asked) };
    return kindsOf(checkAnswers({ writes: [...earlier, ...writes], failures: [], ...reads }));
  }

  const changed = [write('doc', 10, 11, jade)];
  const changing = [write('doc', 10, 30, jade)];
  const unanswered = [write('doc', 10, Infinity, jade, 'open')];
  const unshared = [write('room', 10, 11, room([]))];
  test.for([
    ['the new text', changed, search('jade', ['doc']), []],
    ['the old text', changed, search('amber', ['doc']), ['stale-hit']],
    ['the old text, in the total alone', changed, search('amber', [], 1), ['stale-hit']],
    ['no new text', changed, search('jade', []), ['stale-hit']],
    ['a purged item', [write('doc', 10, 11, null)], search('amber', ['doc']), ['stale-hit']],
    ['the old bytes', changed, download('a'), ['lost-write']],
    ['a missing file', changed, download(null, true), ['missing-blob']],
    ['a missing file during a purge', [write('doc', 10, 30, null)], download(null, true), []],
    ['no bytes', changed, download(null), ['lost-write']],
    ['the old text during a write', changing, search('amber', ['doc']), []],
    ['the new text during a write', changing, search('jade', ['doc']), []],
    ['the old bytes after no answer', unanswered, download('a'), []],
    ['the new bytes after no answer', unanswered, download('j'), []],
    ['other bytes after no answer', unanswered, download('x'), ['lost-write']],
    ['the bytes of a refused write', [write('doc', 10, 11, jade, 'refused')], download('j'), ['lost-write']],
    ['a write of the future', [write('doc', 22, 23, jade)], search('jade', ['doc']), ['stale-hit']],
    ['nothing, once unshared', unshared, search('amber', []), []],
    ['a hit, once unshared', unshared, search('amber', ['doc']), ['forbidden-hit']],
    ['a total, once unshared', unshared, search('amber', [], 1), ['forbidden-hit']],
    ['bytes, once unshared', unshared, download('a'), ['forbidden-hit']],
  ])('on %s', ([, writes, read, expected]) => expect(verdict(writes, read)).toEqual(expected));

  test('an empty history is too little work', () => {
    expect(kindsOf(checkWork(new History(), 10, 10))).toEqual(['too-little-work']);
  });
});

// Kinds that mend in seconds, and need no tmpfs. `npm run chaos` has all.
const SHORT_RUN = [
  'node-frozen',
  'node-cut-off',
  'postgres-killed',
  'redis-killed',
  'datastore-vanishes',
  'messages-garbled',
];
/** It deals them in two rounds. */
const SEED = 7;

describe('a short run', () => {
  let clean, broken;
  beforeAll(async () => {
    const options = { seed: SEED, patienceMs: 30_000, extraction: false, eagerUpkeep: false, say: () => undefined };
    const trial = new Trial(await startRig(), options);
    await trial.start();
    for (const round of firstFaults(SHORT_RUN.length, SEED, SHORT_RUN, 1_000)) await trial.suffer(round);
    await trial.enoughWork();
    clean = await trial.verdict();

    trial.load.resume();
    for (const name of ['stale-hit', 'forbidden-hit', 'double-tick']) await SABOTAGE[name](trial);
    await trial.load.stop();
    for (const name of ['lost-write', 'missing-blob', 'unequal-digests']) await SABOTAGE[name](trial);
    broken = await trial.verdict();
  });

  test('breaks no promise', () => expect(clean).toEqual([]));

  test.for(['lost-write', 'stale-hit', 'forbidden-hit', 'unequal-digests', 'double-tick', 'missing-blob'])(
    'fails with %s once that is brought about',
    (kind) => expect(kindsOf(broken)).toContain(kind),
  );

  test('finds the lost version and the missing bytes in the stores, and not only in answers', () => {
    expect(broken).toContainEqual({ kind: 'lost-write', detail: expect.stringContaining('"versions"') });
    expect(broken).toContainEqual({ kind: 'missing-blob', detail: expect.stringMatching(/^datastore.* is missing/) });
  });
});
