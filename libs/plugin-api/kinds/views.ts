import type { Method, PluginOf } from '../context.js';
import type { Item } from '../item.js';

export interface ItemPropertiesPlugin extends PluginOf<'item-properties'> {
  describe: Method<{ item: Item }, Record<string, string>>;
}

export type ViewPlugin = ItemPropertiesPlugin;
