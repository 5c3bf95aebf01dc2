import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Datastore } from '#libs/datastore';
import { PropertyGroups } from '#libs/metadata';
import { errorMessage, Problem, Settings, SYSTEM } from '#libs/platform';
import { ContentIntake, ItemWriter, RepositoryHooks, Roots } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import { Apply } from './apply.js';
import { Downloads } from './downloads.js';
import { Fetch } from './fetch.js';
import { Review } from './review.js';
import type { Run } from './run.js';
import { RunLock, type Fence } from './run-lock.js';
import { SetUp } from './set-up.js';
import { SourceClient } from './source-client.js';

/** Removed copies go where an administrator finds them. */
const TRASH_OWNER = { ...SYSTEM, name: 'admin' };

interface RunOptions {
  /** Compare the whole trees, which also brings back copies that were deleted here. */
  full?: boolean;
  /** Leave failed events alone, unless their item has new ones. */
  newOnly?: boolean;
  signal?: AbortSignal;
}

/** The target's side: one run fetches the source's events and applies them. */
@Injectable()
export class Replicator {
  private readonly stopping = new AbortController();
  private readonly runs = new Set<AbortController>();

  constructor(
    private readonly database: Database,
    private readonly datastore: Datastore,
    private readonly groups: PropertyGroups,
    private readonly hooks: RepositoryHooks,
    private readonly intake: ContentIntake,
    private readonly lock: RunLock,
    private readonly roots: Roots,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly settings: Settings,
    private readonly setUp: SetUp,
    private readonly writer: ItemWriter,
  ) {}

  /** Starts once no other run is under way. Failures of single items do not make it throw: they are in the events. */
  async run(options: RunOptions = {}): Promise<void> {
    this.stopping.signal.throwIfAborted();
    this.setUp.required();
    const ending = new AbortController();
    const interrupt = (): void => ending.abort(new Problem('busy', 'The run was interrupted. The next one goes on.'));
    options.signal?.addEventListener('abort', interrupt);
    this.runs.add(ending);
    try {
      await this.lock.holding(ending.signal, (fence) =>
        this.recorded(this.fetchAndApply(fence, ending.signal, options)),
      );
    } finally {
      this.runs.delete(ending);
      options.signal?.removeEventListener('abort', interrupt);
    }
  }

  stop(): void {
    const reason = new Problem('busy', 'The node is stopping. The next run goes on from here.');
    for (const each of [this.stopping, ...this.runs]) each.abort(reason);
  }

  private async recorded(run: Promise<void>): Promise<void> {
    const failure = await run.then(() => null, errorMessage);
    await this.database.rows('UPDATE replication_state SET last_run_at = now(), last_failure = $1', [failure]);
    return run;
  }

  private async fetchAndApply(fence: Fence, signal: AbortSignal, { full = false, newOnly }: RunOptions): Promise<void> {
    await this.runtimeSettings.refresh();
    const settings = this.setUp.required();
    const folder = await this.setUp.targetFolder(settings);
    const write: Run['write'] = (work, options) =>
      this.writer.write(
        SYSTEM,
        async (change) => {
          await fence(change.sql);
          return work(change);
        },
        options,
      );

    await SourceClient.using(settings, signal, async (source) => {
      const run: Run = { folderId: folder.id, source, signal, sql: this.database, write };
      await this.setUp.requireApart(folder, await source.describe());
      await new Fetch(run).all(full);
      if (!newOnly)
        await write(({ sql }) => sql.rows(`UPDATE replication_events SET state = 'PENDING' WHERE state = 'ERROR'`));
      await new Apply(run, {
        downloads: new Downloads(source, this.datastore.blobs, this.intake, this.settings.get('max.file.size')),
        intake: this.intake,
        review: new Review(this.hooks, this.datastore.blobs, this.database, folder.id),
        definedGroups: new Set((await this.groups.list()).map(({ name }) => name)),
        openTrash: () => this.roots.open(TRASH_OWNER, 'trash'),
      }).all();
    });
  }
}
