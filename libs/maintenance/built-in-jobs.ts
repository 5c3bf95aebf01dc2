import { Injectable } from '@nestjs/common';
import { Firings } from '#libs/automation';
import { Advisories } from '#libs/cluster';
import { Datastore } from '#libs/datastore';
import { SigninLimiter, Tokens } from '#libs/identity';
import { ChangeLog } from '#libs/journal';
import { log, Settings } from '#libs/platform';
import { PreviewCache } from '#libs/previews';
import { BlobSweeper, WriteKeys } from '#libs/repository';
import { CronJobs, type CronTask } from '#libs/scheduler';
import { IndexFiles, IndexKeeper } from '#libs/search';

const HISTORY_DAYS = 30;

/** The cron jobs that every installation has. */
@Injectable()
export class BuiltInJobs {
  private readonly tasks: CronTask[] = [
    {
      name: 'check-disk-space',
      description: "Fails when the datastore's disk is nearly full.",
      schedule: '0 */10 * * * *',
      run: ({ scheduledFor }) => this.checkDiskSpace(scheduledFor),
    },
    {
      name: 'sweep-blobs',
      description: 'Deletes the bytes, texts and previews that no item has needed for the grace period.',
      schedule: '0 30 2 * * *',
      run: ({ signal, fence }) => this.sweep(signal, fence),
    },
    {
      name: 'snapshot-index',
      description: 'Publishes the search index that new nodes start from.',
      schedule: '0 15 * * * *',
      run: async ({ fence }) => `Published the index as of change ${await this.indexKeeper.publishSnapshot(fence)}.`,
    },
    {
      name: 'prune-log',
      description: 'Deletes old changes that the newest snapshot holds.',
      schedule: '0 45 3 * * *',
      run: () => this.pruneLog(),
    },
    {
      name: 'prune-history',
      description: `Deletes ended sessions, and cron runs, advisories and the log of rules older than ${HISTORY_DAYS} days.`,
      schedule: '0 50 3 * * *',
      run: () => this.pruneHistory(),
    },
  ];

  constructor(
    private readonly advisories: Advisories,
    private readonly changeLog: ChangeLog,
    private readonly cron: CronJobs,
    private readonly datastore: Datastore,
    private readonly firings: Firings,
    private readonly indexFiles: IndexFiles,
    private readonly indexKeeper: IndexKeeper,
    private readonly limiter: SigninLimiter,
    private readonly previews: PreviewCache,
    private readonly settings: Settings,
    private readonly sweeper: BlobSweeper,
    private readonly tokens: Tokens,
    private readonly writeKeys: WriteKeys,
  ) {}

  async register(): Promise<void> {
    for (const task of this.tasks) await this.cron.register(task);
  }

  private async checkDiskSpace(scheduledFor: Date): Promise<string> {
    const { free, total } = await this.datastore.blobs.space();
    log.info({ scheduledFor, free, total }, 'Checked the disk space');
    const percent = (100 * free) / total;
    const summary = `${(free / 2 ** 30).toFixed(1)} GB of the datastore's disk are free (${percent.toFixed(1)}%).`;
    if (percent < this.settings.get('disk.space.min.percent')) throw new Error(`Only ${summary}`);
    return summary;
  }

  private async sweep(signal: AbortSignal, fence: number): Promise<string> {
    const { blobs, texts } = await this.sweeper.sweep(signal);
    await this.previews.prune(signal);
    // The snapshot holds the words of what has been purged since it was published.
    const snapshot = await this.indexFiles.newestSnapshot();
    if (snapshot && snapshot.seq < (await this.changeLog.head()).seq) await this.indexKeeper.publishSnapshot(fence);
    return `Deleted ${blobs.length} from the datastore and ${texts.length} from the extraction folder.`;
  }

  private async pruneLog(): Promise<string> {
    const snapshot = await this.indexFiles.newestSnapshot();
    if (!snapshot) return 'Nothing is pruned before the first snapshot.';
    const pruned = await this.changeLog.prune(snapshot.seq, this.settings.get('change.log.retention.seconds'));
    return `Changes deleted: ${pruned}.`;
  }

  private async pruneHistory(): Promise<string> {
    await this.cron.pruneRuns(HISTORY_DAYS);
    await this.advisories.prune(HISTORY_DAYS);
    await this.firings.prune(HISTORY_DAYS);
    await this.writeKeys.prune();
    await this.tokens.forgetEndedSessions();
    await this.limiter.forgetExpired();
    return 'Done.';
  }
}
