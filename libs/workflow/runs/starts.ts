import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import type { PreparedForm } from '#libs/form-plugins';
import { isAdmin, nameKey, Problem, type Actor } from '#libs/platform';
import { Items, requireNotTrashed } from '#libs/repository';
import { formOf, isGiven } from '../definition/graph.js';
import { Versions, type Version } from '../definition/versions.js';
import { RunWriter } from '../engine/run-writer.js';
import { Forms, type FormSite } from '../forms/forms.js';
import type { Variables } from '../rows.js';
import { Runs, type Run } from './runs.js';
import { settled } from './settled.js';

export interface Startable {
  name: string;
  version: number;
  description: string | null;
  hasForm: boolean;
}

interface Start {
  itemId?: string | null;
  variables?: Variables;
  transition?: string | null;
}

function mayStart(actor: Actor, { graph }: Version): boolean {
  const { startRoles = [] } = graph.definition;
  const held = actor.roles.map(nameKey);
  return isAdmin(actor) || startRoles.length === 0 || startRoles.some((role) => held.includes(nameKey(role)));
}

/** How people start runs: on an item that they can read, or on none. */
@Injectable()
export class Starts {
  constructor(
    private readonly database: Database,
    private readonly forms: Forms,
    private readonly items: Items,
    private readonly runs: Runs,
    private readonly versions: Versions,
    private readonly writer: RunWriter,
  ) {}

  async offered(actor: Actor, itemId: string): Promise<Startable[]> {
    if ((await this.items.get(actor, itemId)).root.space === 'trash') return [];
    return (await this.versions.allCurrent())
      .filter((version) => mayStart(actor, version))
      .map(({ version, graph: { definition, start } }) => ({
        ...{ name: definition.name, version, description: definition.description ?? null },
        hasForm: isGiven(start.form),
      }));
  }

  async form(actor: Actor, name: string, itemId?: string): Promise<PreparedForm & { transitions: string[] }> {
    const { version, site } = await this.open(actor, name, itemId);
    return { ...(await this.forms.show(site)), transitions: version.graph.choices(site.step.name) };
  }

  async siteOf(actor: Actor, name: string, itemId?: string): Promise<FormSite> {
    return (await this.open(actor, name, itemId)).site;
  }

  async start(actor: Actor, name: string, { itemId, variables: given = {}, transition }: Start): Promise<Run> {
    const { version, site } = await this.open(actor, name, itemId);
    const edge = version.graph.choose(site.step.name, transition);
    // A start form says all that a user may put into a run.
    const mayAdd = isAdmin(actor) || !isGiven(site.step.form);
    const fields = new Set(formOf(site.step).fields.map((field) => field.name));
    const typed = Object.fromEntries(Object.entries(given).filter(([field]) => fields.has(field) || !mayAdd));
    const added = Object.fromEntries(Object.entries(given).filter(([field]) => !Object.hasOwn(typed, field)));
    const variables = { ...added, ...(await this.forms.accept({ ...site, variables: added }, typed, edge)) };
    const launch = { id: randomUUID(), version, edge, itemId: site.item?.id ?? null, initiator: actor.name, variables };
    await this.writer.write(actor, (change) => change.launch(launch));
    await settled(this.database, launch.id);
    return this.runs.get(actor, launch.id);
  }

  private async open(
    actor: Actor,
    name: string,
    itemId?: string | null,
  ): Promise<{ version: Version; site: FormSite }> {
    const version = await this.versions.current(name);
    if (!mayStart(actor, version)) throw new Problem('forbidden', `You have no role that may start "${name}".`);
    const item = itemId ? await this.items.get(actor, itemId) : undefined;
    if (item) requireNotTrashed(item);
    return { version, site: { actor, step: version.graph.start, item, variables: {} } };
  }
}
