import { z } from 'zod';
import { EVENTS, type AutomationPlugin } from '#libs/plugin-api';
import type { KindSpec } from './kind.js';

export const PARAMETER = z.object({
  name: z.string().min(1),
  label: z.string().optional(),
  type: z.enum(['text', 'textarea', 'number', 'boolean', 'code', 'user', 'role', 'folder']),
  required: z.boolean().optional(),
  description: z.string().optional(),
});

const fields = { parameters: z.array(PARAMETER).optional(), events: z.array(z.enum(EVENTS)).optional() };

export const AUTOMATION_KINDS: Record<AutomationPlugin['kind'], KindSpec> = {
  action: { methods: [['pre', 'post']], fields },
  validation: { methods: ['holds'], fields },
};
