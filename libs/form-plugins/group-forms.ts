import { Injectable } from '@nestjs/common';
import { Events } from '#libs/automation';
import type { Option, PropertyGroup, Values } from '#libs/forms';
import { PropertyGroups } from '#libs/metadata';
import { Problem, type Actor } from '#libs/platform';
import { Items } from '#libs/repository';
import type { PreparedForm } from './display.js';
import { FormPlugins, type Question } from './form-plugins.js';

const MAX_NESTING = 5;

/** The writes whose plugins are at work. As a symbol it follows an actor into the plugins' own writes, but into no job. */
const CHECKING = Symbol('checking');
type Checker = Actor & { [CHECKING]?: string[] };

/** Property groups as forms with plugins. */
@Injectable()
export class GroupForms {
  constructor(
    private readonly events: Events,
    private readonly forms: FormPlugins,
    private readonly groups: PropertyGroups,
    private readonly items: Items,
  ) {
    groups.pluginCheck = (actor: Checker, { group, ...circumstances }, input) => {
      const [open, write] = [actor[CHECKING] ?? [], `${circumstances.item.id} ${group.name}`];
      if (open.includes(write) || open.length === MAX_NESTING) {
        throw new Problem('conflict', `The plugins of "${group.name}" set each other off by writing properties.`);
      }
      const checker: Checker = { ...actor, [CHECKING]: [...open, write] };
      return forms.validate(checker, group, input, circumstances);
    };
  }

  /** The groups that are left once rules have had their say. */
  async offeredTo(actor: Actor): Promise<PropertyGroup[]> {
    const groups = await this.groups.list();
    const facts = { allPropertyGroups: groups.map(({ name }) => name) };
    const { allPropertyGroups = [] } = await this.events.before('prop_group_get_all', actor, facts);
    const offered = groups.filter(({ name }) => allPropertyGroups.includes(name));
    await this.events.happened(actor, 'prop_group_get_all', { allPropertyGroups: offered.map(({ name }) => name) });
    return offered;
  }

  async prepare(actor: Actor, id: string, name: string): Promise<PreparedForm> {
    const { group, ...circumstances } = await this.groups.on(await this.items.get(actor, id), name);
    return this.forms.prepare(actor, group, circumstances);
  }

  async suggest(
    actor: Actor,
    id: string,
    name: string,
    question: Question,
  ): Promise<Pick<Option, 'value' | 'label'>[]> {
    const { group, ...circumstances } = await this.groups.on(await this.items.get(actor, id, 'write'), name);
    return this.forms.suggest(actor, group, question, circumstances);
  }

  async complete(actor: Actor, id: string, name: string, typed: Record<string, unknown>): Promise<Values> {
    const { group, ...circumstances } = await this.groups.on(await this.items.get(actor, id, 'write'), name);
    return this.forms.complete(actor, group, typed, circumstances);
  }
}
