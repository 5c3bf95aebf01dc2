import type { FormPlugin } from '#libs/plugin-api';
import type { KindSpec } from './kind.js';

export const FORM_KINDS: Record<FormPlugin['kind'], KindSpec> = {
  'field-validator': { methods: ['validate'] },
  'form-validator': { methods: ['validate'] },
  'form-interceptor': { methods: [['add', 'set', 'get']] },
  'default-values': { methods: ['defaults'] },
  autocomplete: { methods: ['complete'] },
  'select-options': { methods: ['options'] },
  'suggest-box': { methods: ['find', 'labelOf'] },
  suggestion: { methods: ['suggest'] },
};
