import { Inject, Injectable } from '@nestjs/common';
import { CONTROL_DATABASE, Database } from '#libs/database';
import { log, NodeIdentity, Routine, Settings } from '#libs/platform';
import { Advisories } from './advisories.js';

const LEASE_SECONDS = 4;

/** One time in office. */
export interface Term {
  /** Pass it to `holds_lease()` in the statement that records the master's work. */
  fence: number;
  /** Aborts when this node learns that the term is over. */
  signal: AbortSignal;
}

/** The master's lease. Whoever finds it expired takes it, unless a preferred node is there to do so. */
@Injectable()
export class Mastership {
  private held?: { fence: number; ending: AbortController };
  private readonly routine = new Routine("Renewing the master's lease", 1_000, () => this.renew());

  constructor(
    @Inject(CONTROL_DATABASE) private readonly database: Database,
    private readonly advisories: Advisories,
    private readonly node: NodeIdentity,
    private readonly settings: Settings,
  ) {}

  /** What this node last heard. Only the database can say for sure. */
  get term(): Term | undefined {
    return this.held && { fence: this.held.fence, signal: this.held.ending.signal };
  }

  async master(): Promise<string | null> {
    const holders = await this.database.rows<{ name: string }>(
      'SELECT name FROM master_lease WHERE expires_at > now()',
    );
    return holders.at(0)?.name ?? null;
  }

  async start(): Promise<void> {
    await this.renew();
    this.routine.start();
  }

  async stop(): Promise<void> {
    await this.routine.stop();
    await this.resign();
  }

  private async renew(): Promise<void> {
    const renewed = await this.database.rows<{ fence: number }>(
      `UPDATE master_lease SET boot_id = $1, name = $2, expires_at = now() + make_interval(secs => $4),
         fence = fence + (boot_id IS DISTINCT FROM $1)::int
       WHERE (boot_id = $1 OR expires_at <= now())
         AND ($3 OR NOT EXISTS (SELECT FROM live_nodes WHERE preferred AND steady_from <= now()))
       RETURNING fence`,
      [this.node.bootId, this.node.name, this.settings.get('cluster.node') === 'master', LEASE_SECONDS],
    );
    const fence = renewed.at(0)?.fence;
    if (fence === undefined) return this.resign();
    if (fence === this.held?.fence) return;
    this.held?.ending.abort();
    this.held = { fence, ending: new AbortController() };
    log.info({ fence }, 'This node is now the master');
    await this.advisories.issue('master-elected', this.node.name);
  }

  private async resign(): Promise<void> {
    if (!this.held) return;
    this.held.ending.abort();
    this.held = undefined;
    log.info('This node is no longer the master');
    await this.database.rows('UPDATE master_lease SET expires_at = now() WHERE boot_id = $1', [this.node.bootId]);
  }
}
