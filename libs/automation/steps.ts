import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { ADMIN_ROLE, type Actor } from '#libs/platform';
import type { Firing, Variables } from '#libs/plugin-api';
import { Plugins } from '#libs/plugins';
import type { Rule, Step } from './rule.js';
import { writtenBy } from './writable.js';

/** How many rules may set one another off in a row. A rule is never set off by its own actions. */
export const MAX_CHAIN = 8;
export const CHAIN_TOO_LONG = `${MAX_CHAIN} rules have set one another off in a row, which is the limit.`;

/** In the user's name, so that their own lock is not in the way, and with every right, since an administrator wrote it. */
export const actorFor = (rule: Rule, { name, roles, address, rules = [] }: Actor): Actor => ({
  name,
  address,
  roles: [...new Set([...roles, ADMIN_ROLE])],
  rules: [...rules, rule.id],
});

const firingOf = ({ params }: Step, variables: Variables): Firing => structuredClone({ params, variables }) as Firing;

/** Calls the plugins that a rule names. */
@Injectable()
export class Steps {
  constructor(private readonly plugins: Plugins) {}

  /** Why the rule cannot run, if it cannot. */
  lackOf({ validations, actions, at }: Rule): string | undefined {
    const lacking =
      validations.find(({ plugin }) => !this.plugins.find('validation', plugin)) ??
      actions.find(({ plugin }) => !this.plugins.find('action', plugin)?.offers(at));
    return lacking && `The plugin ${lacking.plugin} is disabled or not loaded, so the rule was passed over.`;
  }

  async hold({ validations }: Rule, actor: Actor, variables: Variables): Promise<boolean> {
    for (const step of validations) {
      const plugin = this.plugins.get('validation', step.plugin);
      const holds = await plugin.call('holds', firingOf(step, variables), { actor, returns: z.boolean() });
      if (holds === step.negate) return false;
    }
    return true;
  }

  async before(step: Step, actor: Actor, variables: Variables): Promise<Variables> {
    const plugin = this.plugins.get('action', step.plugin);
    const firing = firingOf(step, variables);
    await plugin.call('pre', firing, { actor, refusesWith: 'refused' });
    const written = writtenBy(variables, firing.variables);
    if (written instanceof Error) throw await plugin.failure(written);
    return { ...variables, ...written };
  }

  async after(step: Step, actor: Actor, variables: Variables, once: string): Promise<void> {
    await this.plugins
      .get('action', step.plugin)
      .call('post', firingOf(step, variables), { actor, once, background: true });
  }
}
