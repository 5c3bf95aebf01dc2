import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database, LOCKS, type Sql } from '#libs/database';
import { Journal } from '#libs/journal';
import { Problem, type Actor } from '#libs/platform';
import type { EventName } from '#libs/plugin-api';
import { RuntimeSettings } from '#libs/settings';
import { RuleCheck } from './rule-check.js';
import type { Rule, RuleDefinition } from './rule.js';

const SUBJECT = 'rules';
const MAX_RULES = 1_000;

function among(rules: Rule[], id: string): Rule {
  const rule = rules.find((each) => each.id === id);
  if (!rule) throw new Problem('not-found', `There is no rule ${id}.`);
  return rule;
}

/** The rules, in their order. Each node holds the enabled ones in memory. */
@Injectable()
export class Rules {
  private active = new Map<string, Rule[]>();

  constructor(
    private readonly check: RuleCheck,
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly runtimeSettings: RuntimeSettings,
  ) {
    runtimeSettings.follow(SUBJECT, async () => {
      const active = new Map<string, Rule[]>();
      for (const rule of (await this.list()).filter(({ enabled }) => enabled)) {
        const key = `${rule.event} ${rule.at}`;
        active.set(key, [...(active.get(key) ?? []), rule]);
      }
      this.active = active;
    });
  }

  on(event: EventName, at: Rule['at']): Rule[] {
    return this.active.get(`${event} ${at}`) ?? [];
  }

  uses(validation: string): boolean {
    return [...this.active.values()]
      .flat()
      .some(({ validations }) => validations.some(({ plugin }) => plugin === validation));
  }

  async list(sql: Sql = this.database): Promise<Rule[]> {
    const rows = await sql.rows<{ id: string; position: number; definition: RuleDefinition }>(
      'SELECT * FROM rules ORDER BY position',
    );
    return rows.map(({ id, position, definition }) => ({ id, position, ...definition }));
  }

  async get(id: string): Promise<Rule> {
    return among(await this.list(), id);
  }

  /** It comes last unless a position is given. */
  async create(actor: Actor, { position, ...definition }: RuleDefinition & { position?: number }): Promise<Rule> {
    await this.check.require(actor, definition);
    const id = randomUUID();
    return this.rewrite(actor, 'rule.created', id, (rules) => {
      if (rules.length >= MAX_RULES) throw new Problem('too-large', `There may be at most ${MAX_RULES} rules.`);
      return { ...definition, id, position: position ?? rules.length + 1 };
    });
  }

  /** A rule whose plugin is gone can still be renamed, moved and disabled. */
  async change(actor: Actor, id: string, changes: Partial<Omit<Rule, 'id'>>): Promise<Rule> {
    if (changes.enabled || changes.event || changes.at || changes.validations || changes.actions) {
      await this.check.require(actor, { ...(await this.get(id)), ...changes });
    }
    return this.rewrite(actor, 'rule.changed', id, (rules) => ({ ...among(rules, id), ...changes }));
  }

  async remove(actor: Actor, id: string): Promise<void> {
    await this.rewrite(actor, 'rule.removed', id, (rules) => among(rules, id));
  }

  private rewrite(
    actor: Actor,
    action: `rule.${'created' | 'changed' | 'removed'}`,
    id: string,
    ruleAmong: (rules: Rule[]) => Rule,
  ): Promise<Rule> {
    const write = { lock: { key: LOCKS.rules } };
    return this.journal.write(
      actor,
      async (transaction) => {
        const { sql } = transaction;
        const rules = await this.list(sql);
        const rule = ruleAmong(rules);
        const order = rules.map((each) => each.id).filter((other) => other !== id);
        await sql.rows('DELETE FROM rules WHERE id = $1', [id]);
        if (action !== 'rule.removed') {
          order.splice(rule.position - 1, 0, id);
          const definition = JSON.stringify({ ...rule, id: undefined, position: undefined });
          await sql.rows('INSERT INTO rules VALUES ($1, 0, $2)', [id, definition]);
        }
        await sql.rows('UPDATE rules SET position = array_position($1::uuid[], id)', [order]);
        await this.runtimeSettings.advance(transaction, SUBJECT);
        transaction.audit(action, { subject: rule.name, details: { id } });
        return { ...rule, position: order.indexOf(id) + 1 };
      },
      write,
    );
  }
}
