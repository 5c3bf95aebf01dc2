import type { FormPlugin } from '#libs/plugin-api';
import type { KindSpec } from './kind.js';

export const FORM_KINDS: Record<FormPlugin['kind'], KindSpec> = {
  'field-validator': { methods: ['validate'] },
};
