import { z } from 'zod';
import type { Plugin } from '#libs/plugin-api';
import { faultIn } from '#libs/toolkit';
import type { Outline } from '../host/messages.js';
import { AUTOMATION_KINDS } from './automation.js';
import { CONTENT_KINDS } from './content.js';
import { FORM_KINDS } from './forms.js';
import { pluginName, type KindSpec } from './kind.js';
import { SYSTEM_KINDS } from './system.js';
import { VIEW_KINDS } from './views.js';

export type Kind = Plugin['kind'];

export const KINDS: Record<Kind, KindSpec> = {
  ...AUTOMATION_KINDS,
  ...CONTENT_KINDS,
  ...FORM_KINDS,
  ...SYSTEM_KINDS,
  ...VIEW_KINDS,
};

const common = z.object({
  kind: z.enum(Object.keys(KINDS) as Kind[]),
  name: pluginName,
  label: z.string().max(200).optional(),
  description: z.string().max(2_000).optional(),
});

export type Fields = z.infer<typeof common>;

/** The plugin's fields as its kind wants them, or a sentence that says what is wrong. */
export function checkedFields({ fields, methods }: Outline): Fields | string {
  const basics = common.safeParse(fields);
  if (!basics.success) return faultIn(basics.error);
  const spec = KINDS[basics.data.kind];
  const lacking = spec.methods.map((names) => [names].flat()).find((names) => !names.some((name) => name in methods));
  if (lacking) return `A plugin of the kind ${basics.data.kind} needs the function ${lacking.join(' or ')}.`;
  const all = common.extend(spec.fields ?? {}).safeParse(fields);
  return all.success ? (all.data as Fields) : faultIn(all.error);
}
