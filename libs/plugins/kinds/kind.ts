import { z } from 'zod';

/** What the host checks of a plugin when it loads. */
export interface KindSpec {
  /** The functions that it must have. An inner list is met by any one of its names. */
  methods: (string | string[])[];
  /** Its other fields, beside name, label and description. They arrive as JSON. */
  fields?: z.ZodRawShape;
  /** Whether one from the plugins folder waits for an administrator to enable it. */
  startsDisabled?: boolean;
}

export const pluginName = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,199}$/, 'must be up to 200 letters, digits, dots, dashes and underscores');
