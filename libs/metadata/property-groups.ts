import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#libs/database';
import {
  holdsValue,
  namesPlugins,
  parsePropertyGroups,
  requireValidValues,
  type PropertyGroup,
  type Values,
} from '#libs/forms';
import { Journal } from '#libs/journal';
import { Problem, type Actor } from '#libs/platform';
import { Items, ItemWriter, RepositoryHooks, requireEditable, type IfMatch, type Located } from '#libs/repository';

/** Plugins are asked again whenever another write has changed the group meanwhile, but not without end. */
const MAX_ROUNDS = 20;

interface GroupOnItem {
  item: Located;
  group: PropertyGroup;
  /** Absent while the item does not have the group. */
  current?: Values;
}

/** Gives the complete values to store, or throws. It is called outside any transaction. */
type PluginCheck = (actor: Actor, target: GroupOnItem, input: Record<string, unknown>) => Promise<Values>;

/** Ends a transaction that has met a group whose plugins have yet to see these values. */
class Unchecked extends Error {
  constructor(readonly target: GroupOnItem) {
    super('The plugins of the group are to be asked first.');
  }
}

interface Leniency {
  /** False turns the built-in validators off. Plugins always hold. */
  validators?: boolean;
  allowReadonly?: boolean;
}

function eased(group: PropertyGroup, { validators = true, allowReadonly = false }: Leniency): PropertyGroup {
  const fields = group.fields.map((field) => {
    if (!holdsValue(field)) return field;
    const kept = field.validators.filter(({ type }) => validators || type === 'plugin');
    return { ...field, validators: kept, readonly: field.readonly && !allowReadonly };
  });
  return { ...group, fields };
}

/** The definitions of property groups, and items' values in them. Values outlive any change to the definitions. */
@Injectable()
export class PropertyGroups {
  /** Takes the place of the plain validation in groups that name plugins. */
  pluginCheck!: PluginCheck;

  constructor(
    private readonly database: Database,
    private readonly hooks: RepositoryHooks,
    private readonly items: Items,
    private readonly journal: Journal,
    private readonly writer: ItemWriter,
  ) {}

  async list(sql: Sql = this.database): Promise<PropertyGroup[]> {
    const [{ groups }] = await sql.rows<{ groups: PropertyGroup[] }>('SELECT groups FROM property_groups');
    return groups;
  }

  /** The definition of a group, with the item's values in it. */
  async on(item: Located, name: string, sql?: Sql): Promise<GroupOnItem> {
    const group = (await this.list(sql)).find((candidate) => candidate.name === name);
    if (!group) throw new Problem('not-found', `There is no property group "${name}".`);
    const held = item.row.properties;
    return { item, group, current: Object.hasOwn(held, name) ? held[name] : undefined };
  }

  /** The XML as it was given. */
  async source(): Promise<Buffer> {
    const [{ source }] = await this.database.rows<{ source: Buffer | null }>('SELECT source FROM property_groups');
    return source ?? Buffer.from('<?xml version="1.0" encoding="UTF-8"?>\n<property-groups>\n</property-groups>\n');
  }

  /** Replaces all definitions. */
  async define(actor: Actor, xml: Buffer): Promise<PropertyGroup[]> {
    const groups = parsePropertyGroups(xml);
    await this.journal.write(actor, async (transaction) => {
      await transaction.sql.rows('UPDATE property_groups SET source = $1, groups = $2', [xml, JSON.stringify(groups)]);
      transaction.audit('property-groups.defined', { details: { groups: groups.map(({ name }) => name) } });
      transaction.log('property-groups', {});
    });
    return groups;
  }

  /** Fields that `input` leaves out keep their values. */
  async set(
    actor: Actor,
    id: string,
    name: string,
    typed: Record<string, unknown>,
    ifMatch?: IfMatch,
    leniency: Leniency = {},
  ): Promise<Located> {
    const input = await this.review(actor, id, name, typed, ifMatch);
    let checked: (GroupOnItem & { values: Values }) | undefined;
    const valuesFor = (target: GroupOnItem): Values => {
      const { group, current } = target;
      if (!namesPlugins(group)) return requireValidValues(group.fields, input, { current });
      if (checked && isDeepStrictEqual([group, current], [checked.group, checked.current])) return checked.values;
      throw new Unchecked(target);
    };

    for (let round = 0; ; round++) {
      try {
        return await this.writer.write(actor, async (change) => {
          const item = await change.take(id, 'write');
          requireEditable(item, actor, ifMatch);
          const target = await this.on(item, name, change.sql);
          const values = valuesFor({ ...target, group: eased(target.group, leniency) });
          const properties = { ...item.row.properties, [name]: values };
          return change.update(item, { properties }, { action: 'properties.set', details: { group: name } });
        });
      } catch (error) {
        if (!(error instanceof Unchecked)) throw error;
        if (round === MAX_ROUNDS) throw new Problem('conflict', `Other writes keep changing "${name}". Try again.`);
        checked = { ...error.target, values: await this.pluginCheck(actor, error.target, input) };
      }
    }
  }

  /** Also for a group that is no longer defined. */
  async remove(actor: Actor, id: string, name: string, ifMatch?: IfMatch): Promise<Located> {
    await this.review(actor, id, name, undefined, ifMatch);
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      requireEditable(item, actor, ifMatch);
      const held = item.row.properties;
      if (!Object.hasOwn(held, name)) throw new Problem('not-found', `${item.label} has no property group "${name}".`);
      const properties = Object.fromEntries(Object.entries(held).filter(([group]) => group !== name));
      return change.update(item, { properties }, { action: 'properties.removed', details: { group: name } });
    });
  }

  /** Gives the values as the before-hooks leave them. Without `typed`, the group is about to be removed. */
  private async review(
    actor: Actor,
    id: string,
    group: string,
    typed: Record<string, unknown> | undefined,
    ifMatch: IfMatch,
  ): Promise<Record<string, unknown>> {
    if (!this.hooks.watches('properties.add', 'properties.set', 'properties.remove')) return typed ?? {};
    const item = await this.items.get(actor, id, 'write');
    requireEditable(item, actor, ifMatch);
    const held = Object.hasOwn(item.row.properties, group) ? item.row.properties[group] : undefined;
    if (!typed && !held) return {};
    const kind = typed ? (held ? 'properties.set' : 'properties.add') : 'properties.remove';
    const values = { group, properties: { ...(typed ?? held) } };
    return (await this.hooks.review({ kind, actor, type: item.row.type, item, values })).properties;
  }
}
