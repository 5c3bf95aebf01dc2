import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { CONTROL_DATABASE, Database } from '#libs/database';
import { NodeIdentity, Routine, Settings, StartupError } from '#libs/platform';
import { Advisories } from './advisories.js';

const JOIN_PATIENCE_MS = 7_000;

export interface Member {
  id: string;
  name: string;
  up: boolean;
  preferred: boolean;
  startedAt: Date;
  seenAt: Date;
  /** What the node said of itself in its last heartbeat. */
  report: Record<string, unknown>;
}

/** Who is in the cluster, by heartbeats on the database's clock. */
@Injectable()
export class Membership {
  private readonly reporters: (() => object)[] = [];
  private joined = false;
  private leaving = false;
  private readonly routine = new Routine('The heartbeat', 1_000, async () => {
    if (!(await this.beat())) throw new Error(this.duplicate());
    await this.noteDepartures();
  });

  constructor(
    @Inject(CONTROL_DATABASE) private readonly database: Database,
    private readonly advisories: Advisories,
    private readonly node: NodeIdentity,
    private readonly settings: Settings,
  ) {}

  reportWith(reporter: () => object): void {
    this.reporters.push(reporter);
  }

  /** For news that another node is waiting for. */
  reportNow(): void {
    if (this.joined && !this.leaving) this.beat().catch(() => undefined);
  }

  /** After a crash, waits until the heartbeat of this node's former process has run out. */
  async join(): Promise<void> {
    const deadline = Date.now() + JOIN_PATIENCE_MS;
    while (!(await this.beat())) {
      if (Date.now() > deadline) throw new StartupError(this.duplicate());
      await sleep(250);
    }
    this.joined = true;
    this.routine.start();
  }

  /** A preferred node that is about to stop must no longer keep the others from the lease. */
  async announceLeaving(): Promise<void> {
    this.leaving = true;
    await this.beat();
  }

  async leave(): Promise<void> {
    await this.routine.stop();
    const left = await this.database.rows(
      'UPDATE nodes SET departed = true WHERE boot_id = $1 AND NOT departed RETURNING 1',
      [this.node.bootId],
    );
    if (left.length > 0) await this.advisories.issue('node-left', this.node.name, 'It was stopped.');
  }

  /** This node's own report is the current one. */
  async nodes(): Promise<Member[]> {
    const members = await this.database.rows<Member>(
      `SELECT id, name, id IN (SELECT id FROM live_nodes) AS up, preferred, started_at, seen_at, report
       FROM nodes ORDER BY name, started_at`,
    );
    return members.map((member) =>
      member.id === this.node.installationId ? { ...member, report: this.report() } : member,
    );
  }

  private report(): Member['report'] {
    return Object.assign({}, ...this.reporters.map((reporter) => reporter())) as Member['report'];
  }

  private duplicate(): string {
    return (
      `Another running node has the installation id ${this.node.installationId}. ` +
      `Each node needs a folder of its own for node.home, which here is ${this.node.home}.`
    );
  }

  /** A preferred node that comes back counts as steady after 15 s, so one that keeps crashing is not made master. */
  private async beat(): Promise<boolean> {
    const { installationId, bootId, name } = this.node;
    const preferred = this.settings.get('cluster.node') === 'master' && !this.leaving;
    const beats = await this.database.rows<{ joined: boolean }>(
      `WITH unbroken AS (SELECT FROM nodes WHERE id = $1 AND boot_id = $2 AND NOT departed)
       INSERT INTO nodes AS known VALUES ($1, $2, $3, $4, now(), now(), now(), false, $5)
       ON CONFLICT (id) DO UPDATE SET boot_id = $2, name = $3, preferred = $4, seen_at = now(), departed = false, report = $5,
         started_at = CASE WHEN known.boot_id = $2 THEN known.started_at ELSE now() END,
         steady_from = CASE WHEN EXISTS (SELECT FROM unbroken) THEN known.steady_from ELSE now() + interval '15 seconds' END
       WHERE known.boot_id = $2 OR known.departed OR known.seen_at < now() - interval '3 seconds'
       RETURNING NOT EXISTS (SELECT FROM unbroken) AS joined`,
      [installationId, bootId, name, preferred, JSON.stringify(this.report())],
    );
    if (beats.at(0)?.joined) await this.advisories.issue('node-joined', name);
    return beats.length > 0;
  }

  /** Of the nodes that notice, the one whose update wins reports it. A node that stays away is forgotten after a day. */
  private async noteDepartures(): Promise<void> {
    const silent = await this.database.rows<{ name: string }>(
      `WITH forgotten AS (
         DELETE FROM nodes WHERE departed
         AND (seen_at < now() - interval '1 day' OR name IN (SELECT name FROM live_nodes))
       ) UPDATE nodes SET departed = true WHERE NOT departed AND seen_at < now() - interval '7 seconds' RETURNING name`,
    );
    for (const { name } of silent) await this.advisories.issue('node-left', name, 'Its heartbeat stopped.');
  }
}
