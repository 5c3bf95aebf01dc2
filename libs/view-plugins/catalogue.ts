import { Injectable } from '@nestjs/common';
import { isAdmin, nameKey, Problem, type Actor } from '#libs/platform';
import type { PaginatorPlugin, SearchPlugin, ViewPlugin } from '#libs/plugin-api';
import { Plugins, type PluginHandle, type PluginOfKind } from '#libs/plugins';

type Kind = ViewPlugin['kind'];

interface Entry {
  name: string;
  label: string;
  description?: string;
}

/** What one user can pick from. */
export interface Offer {
  reports: Entry[];
  itemProperties: Entry[];
  paginators: (Entry &
    Required<Pick<PaginatorPlugin, 'columns' | 'standardColumns'>> & { inFolders: boolean; inCategories: boolean })[];
  searches: (Entry & Required<Pick<SearchPlugin, 'fields' | 'actions'>>)[];
}

function isFor(actor: Actor, { fields }: { fields: object }): boolean {
  const { roles } = fields as Pick<ViewPlugin, 'roles'>;
  return !roles || isAdmin(actor) || roles.some((role) => actor.roles.map(nameKey).includes(nameKey(role)));
}

const entryOf = ({ name, label, fields }: Entry & { fields: { description?: string } }): Entry => ({
  name,
  label,
  description: fields.description,
});

/** The plugins of views. One that is not meant for the actor's roles does not exist. */
@Injectable()
export class ViewCatalogue {
  constructor(private readonly plugins: Plugins) {}

  ofKind<K extends Kind>(actor: Actor, kind: K): PluginHandle<PluginOfKind<K>>[] {
    const offered = this.plugins.ofKind(kind).filter((plugin) => isFor(actor, plugin));
    return offered.sort((one, other) => one.label.localeCompare(other.label, 'en'));
  }

  get<K extends Kind>(actor: Actor, kind: K, name: string): PluginHandle<PluginOfKind<K>> {
    const plugin = this.plugins.get(kind, name);
    if (!isFor(actor, plugin)) throw new Problem('not-found', `There is no ${kind} plugin "${name}".`);
    return plugin;
  }

  offer(actor: Actor): Offer {
    return {
      reports: this.ofKind(actor, 'report').map(entryOf),
      itemProperties: this.ofKind(actor, 'item-properties').map(entryOf),
      paginators: this.ofKind(actor, 'paginator').map((plugin) => ({
        ...entryOf(plugin),
        columns: plugin.fields.columns ?? [],
        standardColumns: plugin.fields.standardColumns ?? ['modifiedAt', 'size'],
        inFolders: plugin.offers('children'),
        inCategories: plugin.offers('members'),
      })),
      searches: this.ofKind(actor, 'search').map((plugin) => ({
        ...entryOf(plugin),
        fields: plugin.fields.fields ?? [],
        actions: plugin.fields.actions ?? [],
      })),
    };
  }
}
