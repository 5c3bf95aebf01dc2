import { Injectable } from '@nestjs/common';
import { Problem, type Actor } from '#libs/platform';
import { Items, itemView } from '#libs/repository';
import { CELLS, type Cell } from './answers.js';
import { ViewCatalogue } from './catalogue.js';

/** What one plugin says about an item. */
export interface Description {
  plugin: string;
  label: string;
  properties: { label: string; value: Cell }[];
  error?: string;
}

const isEmpty = (value: Cell): boolean => [value ?? []].flat().join('') === '';

@Injectable()
export class ComputedProperties {
  constructor(
    private readonly catalogue: ViewCatalogue,
    private readonly items: Items,
  ) {}

  /** A plugin that fails takes none of the others with it. One that has nothing to say is left out. */
  async of(actor: Actor, reference: string): Promise<Description[]> {
    const item = itemView(await this.items.get(actor, reference), actor);
    const plugins = this.catalogue
      .ofKind(actor, 'item-properties')
      .filter(({ fields: { types } }) => types?.includes(item.type) ?? true);
    const descriptions = plugins.map(async (plugin): Promise<Description> => {
      const heading = { plugin: plugin.name, label: plugin.label };
      try {
        const cells = await plugin.call('describe', { item }, { actor, returns: CELLS.nullish() });
        const properties = Object.entries(cells ?? {}).map(([label, value]) => ({ label, value }));
        return { ...heading, properties: properties.filter(({ value }) => !isEmpty(value)) };
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        return { ...heading, properties: [], error: error.message };
      }
    });
    return (await Promise.all(descriptions)).filter(({ properties, error }) => properties.length > 0 || error);
  }
}
