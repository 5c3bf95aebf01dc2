import { Injectable } from '@nestjs/common';
import { Roles, Users } from '#libs/identity';
import { Problem, type Actor } from '#libs/platform';
import type { Parameter } from '#libs/plugin-api';
import { Plugins } from '#libs/plugins';
import { syntaxFaultIn } from '#libs/scripting';
import { References } from '#libs/toolkit';
import type { RuleDefinition, Step } from './rule.js';

const JSON_TYPES: Partial<Record<Parameter['type'], string>> = { number: 'number', boolean: 'boolean' };

const refusal = (message: string): Problem => new Problem('invalid-definition', message);

/** Finds what is wrong with a rule while its author is still there to be told. */
@Injectable()
export class RuleCheck {
  constructor(
    private readonly plugins: Plugins,
    private readonly references: References,
    private readonly roles: Roles,
    private readonly users: Users,
  ) {}

  async require(actor: Actor, rule: RuleDefinition): Promise<void> {
    for (const step of rule.validations) await this.requireStep(actor, rule, 'validation', step);
    for (const step of rule.actions) await this.requireStep(actor, rule, 'action', step);
  }

  private async requireStep(
    actor: Actor,
    { event, at }: RuleDefinition,
    kind: 'action' | 'validation',
    step: Step,
  ): Promise<void> {
    const plugin = this.plugins.find(kind, step.plugin);
    if (!plugin) throw refusal(`There is no enabled ${kind} "${step.plugin}".`);
    const { events, parameters } = plugin.fields;
    if (events && !events.includes(event))
      throw refusal(`${plugin.name} does not suit ${event}, only ${events.join(', ')}.`);
    if (kind === 'action' && !(at in plugin.methods)) throw refusal(`${plugin.name} cannot run at "${at}".`);
    if (!parameters) return;

    const names = parameters.map(({ name }) => name);
    const unknown = Object.keys(step.params).find((name) => !names.includes(name));
    if (unknown) throw refusal(`${plugin.name} has no parameter "${unknown}". It takes ${names.join(', ') || 'none'}.`);
    for (const parameter of parameters) {
      const fault = await this.faultIn(actor, parameter, step.params[parameter.name]);
      if (fault) throw refusal(`${plugin.name}: the parameter ${parameter.name} ${fault}.`);
      // What language an outside plugin's code is in, only that plugin knows.
      const script = parameter.type === 'code' && plugin.file === null && step.params[parameter.name];
      const typo = typeof script === 'string' && syntaxFaultIn(script);
      if (typo) throw refusal(`${plugin.name}: the script is wrong in line ${typo.line}: ${typo.message}.`);
    }
  }

  private async faultIn(actor: Actor, { type, required }: Parameter, value: unknown): Promise<string | undefined> {
    if (value === undefined || value === '') return required ? 'is required' : undefined;
    const wanted = JSON_TYPES[type] ?? 'string';
    if (typeof value !== wanted) return `must be a ${wanted}`;
    if (typeof value !== 'string') return undefined;
    if (type === 'user' && !(await this.users.find(value))) return `names "${value}", who is no user`;
    if (type === 'role' && !(await this.roles.find(value))) return `names "${value}", which is no role`;
    if (type !== 'folder') return undefined;
    const found = await this.references.find(actor, value);
    // A path may be of a folder that is yet to be made.
    if (found ? found.isContainer : value.includes('/')) return undefined;
    return `names "${value}", which is no folder`;
  }
}
