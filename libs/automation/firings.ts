import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { idBefore, NodeIdentity, toPage, type Page, type PageRequest } from '#libs/platform';
import type { Variables } from '#libs/plugin-api';
import { storableMessage } from '#libs/plugins';
import type { Rule } from './rule.js';

/** `waiting`: its validations cannot be decided yet. `running`: they held, and not all its actions are done. */
export const OUTCOMES = ['done', 'refused', 'failed', 'waiting', 'running'] as const;

export interface Progress {
  outcome: (typeof OUTCOMES)[number];
  message?: string | null;
  actionsDone?: number;
}

export interface FiringRecord extends Progress {
  id: number;
  at: Date;
  ruleId: string;
  rule: string;
  event: string;
  user: string;
  itemId: string | null;
  path: string | null;
  node: string;
}

/** The log of what fired. For post rules it is also what a repeated job goes on from. */
@Injectable()
export class Firings {
  constructor(
    private readonly database: Database,
    private readonly node: NodeIdentity,
  ) {}

  /** With an `occurrence`, it replaces what was recorded for that and the rule, unless that is final. */
  async record(
    rule: Rule,
    { event, user, item, path }: Variables,
    { outcome, message, actionsDone = 0 }: Progress,
    occurrence?: string,
  ): Promise<void> {
    await this.database.rows(
      `INSERT INTO rule_firings (occurrence, rule_id, rule, event, "user", item_id, path, node, outcome, message, actions_done)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)
       ON CONFLICT (occurrence, rule_id) DO UPDATE SET at = now(), node = $8, outcome = $9, message = $10, actions_done = $11
       WHERE rule_firings.outcome IN ('waiting', 'running')`,
      [
        occurrence,
        rule.id,
        rule.name,
        event,
        user,
        item?.id,
        path,
        this.node.name,
        outcome,
        message && storableMessage(message),
        actionsDone,
      ],
    );
  }

  async forget(occurrence: string, rule: Rule): Promise<void> {
    await this.database.rows('DELETE FROM rule_firings WHERE occurrence = $1 AND rule_id = $2', [occurrence, rule.id]);
  }

  async waitingFor(itemId: string): Promise<string[]> {
    const rows = await this.database.rows<{ occurrence: string }>(
      "SELECT occurrence FROM rule_firings WHERE item_id = $1 AND outcome = 'waiting'",
      [itemId],
    );
    return rows.map(({ occurrence }) => occurrence);
  }

  async progressOf(occurrence: string): Promise<Map<string, Progress>> {
    const rows = await this.database.rows<FiringRecord>('SELECT * FROM rule_firings WHERE occurrence = $1', [
      occurrence,
    ]);
    return new Map(rows.map((row) => [row.ruleId, row]));
  }

  async list({
    ruleId,
    outcome,
    ...page
  }: PageRequest & { ruleId?: string; outcome?: string }): Promise<Page<FiringRecord>> {
    const rows = await this.database.rows<FiringRecord>(
      `SELECT id, at, rule_id, rule, event, "user", item_id, path, node, outcome, message FROM rule_firings
       WHERE id < $1 AND ($2::uuid IS NULL OR rule_id = $2) AND ($3::text IS NULL OR outcome = $3) ORDER BY id DESC LIMIT $4`,
      [idBefore(page), ruleId, outcome, page.limit + 1],
    );
    return toPage(rows, page, (last) => last.id);
  }

  async prune(keepDays: number): Promise<void> {
    await this.database.rows('DELETE FROM rule_firings WHERE at < now() - make_interval(days => $1)', [keepDays]);
  }
}
