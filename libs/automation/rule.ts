import { z } from 'zod';
import { EVENTS } from '#libs/plugin-api';

const step = z.strictObject({
  plugin: z.string().min(1).max(200),
  params: z.record(z.string(), z.unknown()).default({}),
});

export const RULE_DEFINITION = z.strictObject({
  name: z.string().trim().min(1).max(200),
  event: z.enum(EVENTS),
  at: z.enum(['pre', 'post']),
  enabled: z.boolean().default(true),
  validations: z
    .array(step.extend({ negate: z.boolean().default(false).describe('It must not hold.') }))
    .max(50)
    .default([]),
  actions: z.array(step).min(1).max(50),
});

export type Step = z.infer<typeof step>;
export type RuleDefinition = z.infer<typeof RULE_DEFINITION>;

export interface Rule extends RuleDefinition {
  id: string;
  /** Its place in the order in which rules run, from 1. */
  position: number;
}
