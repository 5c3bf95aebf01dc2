import { z } from 'zod';
import type { SystemPlugin } from '#libs/plugin-api';
import { isSchedule } from '#libs/scheduler';
import type { KindSpec } from './kind.js';

export const VERSION_LABEL = z.string().regex(/^[\w.+-]{1,50}$/, 'must be up to 50 letters, digits, dots and dashes');

export const SYSTEM_KINDS: Record<SystemPlugin['kind'], KindSpec> = {
  cron: { methods: ['run'], fields: { schedule: z.string().refine(isSchedule, 'must be a cron expression') } },
  rest: { methods: ['handle'] },
  'access-manager': { methods: ['rights'] },
  'version-numbering': {
    methods: ['next'],
    fields: { first: VERSION_LABEL, increments: z.array(z.enum(['minor', 'major'])).optional() },
  },
};
