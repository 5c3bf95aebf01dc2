// For every route that serves a form: of a property group, a report or a task.
import { z } from 'zod';
import { limit, pageOf } from './shapes.js';

const pluginName = z.string().optional();

export const fieldShape = z
  .looseObject({
    ...{ element: z.string(), name: z.string(), label: z.string(), type: z.string().optional() },
    readonly: z.boolean().optional(),
    value: z.union([z.string(), z.boolean()]).optional(),
    options: z.array(z.object({ label: z.string(), value: z.string(), selected: z.boolean() })).optional(),
    validators: z
      .array(
        z.object({ type: z.string(), className: pluginName, parameter: z.union([z.string(), z.number()]).optional() }),
      )
      .optional(),
    ...{ className: pluginName, suggestion: pluginName, filterMinLen: z.int().optional() },
  })
  .meta({ id: 'Field' });

export const formPlugins = {
  validatorClassName: pluginName,
  interceptorClassName: pluginName,
  defaultValueClassName: pluginName,
  autocompleteValueClassName: pluginName,
};

const values = z.record(z.string(), z.union([z.string(), z.boolean(), z.array(z.string())]));

export const preparedFormShape = z
  .object({
    fields: z.array(fieldShape),
    values,
    autocomplete: z.boolean().describe('Whether values can be proposed on request.'),
    warnings: z.array(z.string()).describe('Plugins that are missing or have failed.'),
  })
  .meta({ id: 'PreparedForm' });

export const suggestionQuery = z.object({
  field: z.string().min(1).max(1_000),
  text: z.string().max(1_000).default(''),
  limit: limit(50),
});
export type SuggestionQuery = z.infer<typeof suggestionQuery>;
export const suggestionsShape = pageOf(z.object({ value: z.string(), label: z.string() }));

export const typedValues = z.strictObject({ values: z.record(z.string(), z.unknown()).default({}) });
export type TypedValues = z.infer<typeof typedValues>;
export const proposalShape = z.object({ values });
