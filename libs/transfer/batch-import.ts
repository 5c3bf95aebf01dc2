import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { batches, Problem, type Actor } from '#libs/platform';
import { checkedName, ContentIntake, ItemWriter, locateDeepest, numbered } from '#libs/repository';
import type { ItemTransaction, Located, Upload } from '#libs/repository';
import { BatchBody } from './batch-body.js';
import { BatchIntake } from './batch-intake.js';
import { Candidate, refusalFor, type Verdict } from './candidate.js';
import { draftOf, insertVersions, type VersionRow } from './drafts.js';
import { Originals } from './originals.js';
import { Places } from './places.js';
import type { Entry } from './shapes.js';

const CONFIRMS_AT_ONCE = 250;

/** In a dry run, an entry that would be created has no item. */
export type Answer = (Verdict | { outcome: 'created'; item?: undefined }) & { losses: string[] };

const unsettled = (candidates: Candidate[]): Candidate[] => candidates.filter(({ verdict }) => !verdict);

function candidatesOf(entries: Entry[]): Candidate[] {
  let offset = 0;
  return entries.map((entry) => {
    const candidate = new Candidate(entry, offset);
    for (const { size } of entry.files) offset += size;
    return candidate;
  });
}

/**
 * As for a single upload, a name that a hook has chosen gets a number if it is taken. An item that has such a name and
 * the entry's bytes is what an earlier run made of the entry, and is given in place of a name.
 */
async function amendedName(
  { sql, actor }: ItemTransaction,
  places: Places,
  candidate: Candidate,
): Promise<string | Located> {
  const { amendments, contents, original, parent } = candidate;
  for (let number = 0; ; number++) {
    const name = numbered(checkedName(amendments.name!), number);
    if (places.isClaimed(parent!, name)) continue;
    const holder = await locateDeepest(sql, parent!.id, [name]);
    if (holder.id === parent!.id) return name;
    const isSame = holder.row.sha256 === (contents.at(candidate.currentIndex)?.sha256 ?? null);
    if (isSame && !original?.id && holder.allows(actor, 'read')) return holder;
  }
}

/** Creates many items in one transaction, each as a single upload would. It never changes an item that is there. */
@Injectable()
export class BatchImport {
  constructor(
    private readonly batchIntake: BatchIntake,
    private readonly database: Database,
    private readonly intake: ContentIntake,
    private readonly originals: Originals,
    private readonly writer: ItemWriter,
  ) {}

  /** Gives an answer for each entry, in their order. It reads no further than the last file that it needs. */
  async run(actor: Actor, { bytes }: Upload, { dryRun = false } = {}): Promise<Answer[]> {
    const body = new BatchBody(bytes);
    try {
      const candidates = candidatesOf(await body.entries());
      await this.place(actor, candidates, dryRun);
      await this.originals.fit(actor, candidates, { dryRun });
      if (!dryRun) {
        await this.batchIntake.take(actor, unsettled(candidates), body);
        await this.commit(actor, unsettled(candidates));
      }
      return candidates.map(({ verdict, losses }) => ({
        ...(verdict ?? { outcome: 'created' }),
        losses: verdict?.outcome === 'refused' ? [] : [...losses],
      }));
    } finally {
      await body.close();
    }
  }

  /** All that can be said before a byte of the files is read. */
  private async place(actor: Actor, candidates: Candidate[], dryRun: boolean): Promise<void> {
    for (const candidate of candidates) await candidate.attempt(() => candidate.check(actor));
    const places = await Places.read(this.database, actor, unsettled(candidates));
    for (const candidate of candidates) {
      await candidate.attempt(() => {
        if (candidate.entry.parentId) candidate.parent = places.parentOf(candidate);
        else if (!dryRun) throw new Problem('bad-request', 'parentId may be left out only in a dry run.');
        const item = places.existing(candidate);
        if (item) return void (candidate.verdict = { outcome: 'exists', item });
        for (const { size } of candidate.entry.files) this.intake.requireFits(size);
        places.claim(candidate, candidate.name);
      });
    }
  }

  private async commit(actor: Actor, candidates: Candidate[]): Promise<void> {
    if (candidates.length === 0) return;
    // The transaction may be begun again, so its verdicts count only once it has committed.
    const verdicts = await this.writer.write(actor, async (change) => {
      const places = await Places.read(change.sql, actor, candidates);
      const created = new Map<Located, Candidate>();
      const history: VersionRow[] = [];
      const decide = async (candidate: Candidate): Promise<Verdict> => {
        const parent = places.parentOf(candidate);
        const existing = places.existing(candidate);
        if (existing) return { outcome: 'exists', item: existing };
        const name = candidate.amendments.name ? await amendedName(change, places, candidate) : candidate.name;
        if (typeof name !== 'string') return { outcome: 'exists', item: name };
        const { item, versions } = await draftOf(change, candidate, parent, name);
        places.claim(candidate, item.row.name);
        created.set(item, candidate);
        for (const version of versions) history.push(version);
        return { outcome: 'created', item };
      };
      const decided: Verdict[] = [];
      for (const candidate of candidates) decided.push(await decide(candidate).catch(refusalFor));

      await change.insertEach([...created.keys()], (item) => ({
        action: 'item.created',
        details: created.get(item)!.original && { imported: true },
      }));
      // By turns with the rows, so that a long history does not leave the transaction idle.
      const contents = [...created.values()].flatMap((candidate) => candidate.contents);
      for (const some of batches([...history.keys()], CONFIRMS_AT_ONCE)) {
        await Promise.all(some.map((index) => this.intake.confirm(contents[index])));
        await insertVersions(
          change,
          some.map((index) => history[index]),
        );
      }
      return decided;
    });
    candidates.forEach((candidate, index) => (candidate.verdict = verdicts[index]));
  }
}
