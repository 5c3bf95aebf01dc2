import { Inject, Injectable } from '@nestjs/common';
import { CONTROL_DATABASE, Database } from '#libs/database';
import { idBefore, log, NodeIdentity, Settings, toPage, type Page, type PageRequest } from '#libs/platform';
import { Bus } from './bus.js';

export const ADVISORY_KINDS = ['node-joined', 'node-left', 'master-elected', 'message-dead-lettered'] as const;

export interface Advisory {
  id: number;
  at: Date;
  kind: (typeof ADVISORY_KINDS)[number];
  node: string;
  detail: string | null;
}

/** Notices for operators: kept in the database, and published on the topic as `advisory.<kind>`. */
@Injectable()
export class Advisories {
  constructor(
    @Inject(CONTROL_DATABASE) private readonly database: Database,
    private readonly bus: Bus,
    private readonly settings: Settings,
    node: NodeIdentity,
  ) {
    bus.onDeadLetter((reason) => void this.issue('message-dead-lettered', node.name, reason));
  }

  /** Never fails: a lost notice must not stop what it was about. */
  async issue(kind: Advisory['kind'], node: string, detail: string | null = null): Promise<void> {
    if (!this.settings.get('cluster.advisories')) return;
    try {
      const [advisory] = await this.database.rows<Advisory>(
        'INSERT INTO advisories (kind, node, detail) VALUES ($1, $2, $3) RETURNING *',
        [kind, node, detail],
      );
      this.bus.publish(`advisory.${kind}`, advisory);
    } catch (err) {
      log.warn({ err, kind }, 'An advisory was not recorded');
    }
  }

  async list(page: PageRequest): Promise<Page<Advisory>> {
    const rows = await this.database.rows<Advisory>(
      'SELECT * FROM advisories WHERE id < $1 ORDER BY id DESC LIMIT $2',
      [idBefore(page), page.limit + 1],
    );
    return toPage(rows, page, (last) => last.id);
  }

  async prune(keepDays: number): Promise<void> {
    await this.database.rows('DELETE FROM advisories WHERE at < now() - make_interval(days => $1)', [keepDays]);
  }
}
