import { isAdmin, Problem, type Actor, type ProblemCode } from '#libs/platform';
import { checkedName, type IntentValues, type Located, type StoredContent } from '#libs/repository';
import { faultsOf, ORIGINAL, type Entry, type Original } from './shapes.js';

/** These would befall every other entry too. */
const FAULTS_OF_THE_BATCH: ProblemCode[] = [
  'incomplete-upload',
  'disk-full',
  'datastore-unavailable',
  'database-unavailable',
];

export type Verdict = { outcome: 'created' | 'exists'; item: Located } | { outcome: 'refused'; problem: Problem };

function checkedOriginal(actor: Actor, { original, files }: Entry): Original | undefined {
  if (original === undefined) return undefined;
  if (!isAdmin(actor)) {
    throw new Problem('forbidden', 'Only an administrator may import ids, authors, dates, history and permissions.');
  }
  const parsed = ORIGINAL.safeParse(original);
  if (!parsed.success) throw new Problem('bad-request', faultsOf(parsed.error));
  const names = parsed.data.versions?.map(({ version }) => version);
  if (names && (names.length !== files.length || new Set(names).size < names.length)) {
    throw new Problem('bad-request', 'Each file must have one version, with a name of its own.');
  }
  if (parsed.data.version && !names?.includes(parsed.data.version)) {
    throw new Problem('bad-request', `The current version, ${parsed.data.version}, is not among the versions.`);
  }
  return parsed.data;
}

/** An entry of a batch, on its way to being an item. */
export class Candidate {
  name = '';
  /** As far as this installation can take it. */
  original?: Original;
  /** Absent only in a dry run. */
  parent?: Located;
  readonly contents: StoredContent[] = [];
  amendments: IntentValues = {};
  /** What could not be carried over, in sentences that do not name the item. */
  readonly losses = new Set<string>();
  verdict?: Verdict;

  constructor(
    readonly entry: Entry,
    /** Where its bytes start in the body. */
    readonly offset: number,
  ) {}

  get currentIndex(): number {
    const { versions, version } = this.original ?? {};
    return versions && version ? versions.findIndex((each) => each.version === version) : this.entry.files.length - 1;
  }

  check(actor: Actor): void {
    const { type, files, name } = this.entry;
    this.name = checkedName(name);
    this.original = checkedOriginal(actor, this.entry);
    const expected = type ? 0 : this.original?.versions?.length || 1;
    if (files.length !== expected) {
      throw new Problem('bad-request', 'A folder or a record has no file, and a document has one for each version.');
    }
  }

  /** Runs the step unless the entry is settled. If it is refused, the others go on. */
  async attempt(step: () => unknown): Promise<void> {
    if (this.verdict) return;
    try {
      await step();
    } catch (error) {
      this.verdict ??= refusalFor(error);
    }
  }
}

export function refusalFor(error: unknown): Verdict {
  if (!(error instanceof Problem) || FAULTS_OF_THE_BATCH.includes(error.code)) throw error;
  return { outcome: 'refused', problem: error };
}
