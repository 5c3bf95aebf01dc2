import type { ContentPlugin } from '#libs/plugin-api';
import type { KindSpec } from './kind.js';

export const CONTENT_KINDS: Record<ContentPlugin['kind'], KindSpec> = {
  antivirus: { methods: ['scan'], startsDisabled: true },
};
