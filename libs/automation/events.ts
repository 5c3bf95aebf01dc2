import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Journal, type Transaction } from '#libs/journal';
import type { Actor } from '#libs/platform';
import type { EventName, Variables } from '#libs/plugin-api';
import { CurrentVariables } from './current-variables.js';
import { POST_RULES_JOB, queueOf, type Occurrence } from './post-rules.js';
import { PreRules } from './pre-rules.js';
import type { Rule } from './rule.js';
import { Rules } from './rules.js';

/** What the one who fires an event knows. Given an `item`, the variables that repeat it are filled in. */
export type Facts = Omit<Variables, 'event' | 'at' | 'user'>;

const variablesFor = (event: EventName, at: Rule['at'], { name, address }: Actor, facts: Facts): Variables => ({
  ...facts,
  ...{ event, at, user: name, address },
});

/** Where features fire events. An event that has no rule costs a look into a map. */
@Injectable()
export class Events {
  constructor(
    private readonly current: CurrentVariables,
    private readonly journal: Journal,
    private readonly preRules: PreRules,
    private readonly rules: Rules,
  ) {}

  watches(event: EventName, at: Rule['at']): boolean {
    return this.rules.on(event, at).length > 0;
  }

  /** Runs the pre rules, outside any transaction. Gives the variables as they leave them, or throws their refusal. */
  async before(event: EventName, actor: Actor, facts: Facts): Promise<Variables> {
    const rules = this.rulesFor(event, 'pre', actor);
    const variables = variablesFor(event, 'pre', actor, facts);
    return rules.length === 0 ? variables : this.preRules.run(rules, actor, await this.current.of(variables, actor));
  }

  /** Queues the post rules, to run if the transaction commits. */
  after(transaction: Pick<Transaction, 'actor' | 'enqueue'>, event: EventName, facts: Facts): void {
    for (const payload of this.jobsFor(event, transaction.actor, facts)) transaction.enqueue(POST_RULES_JOB, payload);
  }

  /** The same for an event that has no transaction. */
  async happened(actor: Actor, event: EventName, facts: Facts): Promise<void> {
    if (!this.watches(event, 'post')) return;
    await this.journal.write(actor, (transaction) => Promise.resolve(this.after(transaction, event, facts)));
  }

  /** Both, for something that is about to be read. */
  async around(actor: Actor, event: EventName, facts: Facts): Promise<Variables> {
    const variables = await this.before(event, actor, facts);
    await this.happened(actor, event, facts);
    return variables;
  }

  /** The payloads of `POST_RULES_JOB`. */
  jobsFor(event: EventName, actor: Actor, facts: Facts): Occurrence[] {
    const ruleIds = this.rulesFor(event, 'post', actor).map(({ id }) => id);
    if (ruleIds.length === 0) return [];
    const jobKey = randomUUID();
    const queue = queueOf(facts.item?.id ?? jobKey);
    return [
      {
        jobKey,
        ruleIds,
        queue,
        actor: { ...actor, writeKey: undefined },
        variables: variablesFor(event, 'post', actor, facts),
      },
    ];
  }

  private rulesFor(event: EventName, at: Rule['at'], actor: Actor): Rule[] {
    return this.rules.on(event, at).filter(({ id }) => !actor.rules?.includes(id));
  }
}
