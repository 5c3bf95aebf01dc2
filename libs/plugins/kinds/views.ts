import type { ViewPlugin } from '#libs/plugin-api';
import type { KindSpec } from './kind.js';

export const VIEW_KINDS: Record<ViewPlugin['kind'], KindSpec> = {
  'item-properties': { methods: ['describe'] },
};
