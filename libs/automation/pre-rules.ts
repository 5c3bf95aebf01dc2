import { Injectable } from '@nestjs/common';
import { errorMessage, Problem, type Actor } from '#libs/platform';
import type { Variables } from '#libs/plugin-api';
import { Firings } from './firings.js';
import type { Rule } from './rule.js';
import { actorFor, CHAIN_TOO_LONG, MAX_CHAIN, Steps } from './steps.js';

/** Runs pre rules while the request waits. A rule that refuses or fails ends the request. */
@Injectable()
export class PreRules {
  constructor(
    private readonly firings: Firings,
    private readonly steps: Steps,
  ) {}

  async run(rules: Rule[], cause: Actor, given: Variables): Promise<Variables> {
    let variables = given;
    for (const rule of rules) {
      const lack = this.steps.lackOf(rule);
      if (lack) await this.firings.record(rule, variables, { outcome: 'failed', message: lack });
      else variables = await this.apply(rule, cause, variables);
    }
    return variables;
  }

  private async apply(rule: Rule, cause: Actor, given: Variables): Promise<Variables> {
    const actor = actorFor(rule, cause);
    let variables = given;
    try {
      // Twice the limit of post rules, so that the writes of the last of those are still checked.
      if (actor.rules!.length > 2 * MAX_CHAIN) throw new Problem('refused', CHAIN_TOO_LONG);
      if (!(await this.steps.hold(rule, actor, variables))) return variables;
      for (const step of rule.actions) variables = await this.steps.before(step, actor, variables);
    } catch (error) {
      const outcome = error instanceof Problem && error.code === 'refused' ? 'refused' : 'failed';
      await this.firings.record(rule, variables, { outcome, message: errorMessage(error) });
      throw error;
    }
    await this.firings.record(rule, variables, { outcome: 'done' });
    return variables;
  }
}
