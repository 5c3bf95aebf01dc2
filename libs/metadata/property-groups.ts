import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#libs/database';
import { parsePropertyGroups, requireValidValues, type PropertyGroup } from '#libs/forms';
import { Journal } from '#libs/journal';
import { Problem, type Actor } from '#libs/platform';
import { Items, ItemWriter, RepositoryHooks, requireEditable, type IfMatch, type Located } from '#libs/repository';

/** The definitions of property groups, and items' values in them. Values outlive any change to the definitions. */
@Injectable()
export class PropertyGroups {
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
    { validators = true, allowReadonly = false } = {},
  ): Promise<Located> {
    const input = await this.review(actor, id, name, typed, ifMatch);
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      requireEditable(item, actor, ifMatch);
      const group = (await this.list(change.sql)).find((candidate) => candidate.name === name);
      if (!group) throw new Problem('not-found', `There is no property group "${name}".`);
      const held = item.row.properties;
      const current = Object.hasOwn(held, name) ? held[name] : undefined;
      const fields = validators ? group.fields : group.fields.map((field) => ({ ...field, validators: [] }));
      const properties = { ...held, [name]: requireValidValues(fields, input, { current, allowReadonly }) };
      return change.update(item, { properties }, { action: 'properties.set', details: { group: name } });
    });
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
