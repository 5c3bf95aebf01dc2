import { z } from 'zod';
import { readPlainFields } from '#libs/forms';
import { errorMessage } from '#libs/platform';
import type { ViewPlugin } from '#libs/plugin-api';
import { ITEM_TYPES } from '#libs/repository';
import { pluginName, type KindSpec } from './kind.js';

// prettier-ignore
export const STANDARD_COLUMNS = [
  'title', 'version', 'createdBy', 'createdAt', 'modifiedBy', 'modifiedAt', 'size',
] as const;
// prettier-ignore
export const SEARCH_FIELDS = [
  'text', 'name', 'title', 'description', 'note', 'mail', 'keyword', 'category', 'author', 'type', 'created',
  'modified', 'size', 'space', 'properties',
] as const;
export const SEARCH_ACTIONS = ['save', 'csv', 'zip'] as const;

const roles = z.array(z.string()).optional();

const column = z.object({
  name: z
    .string()
    .regex(/^[A-Za-z0-9][\w.:-]{0,199}$/, 'must be letters, digits, dots, colons, dashes and underscores'),
  label: z.string().min(1).max(200),
});
const listColumn = column
  .extend({ sortable: z.boolean().optional() })
  .refine(({ name }) => !['name', ...STANDARD_COLUMNS].includes(name), 'has the name of a standard column');
const areDistinct = (columns: { name: string }[]): boolean =>
  new Set(columns.map(({ name }) => name)).size === columns.length;

const attribute = z.union([z.string(), z.number(), z.boolean()]);
const children = z.array(z.record(z.string(), attribute)).optional();
const fields = z
  .array(z.looseObject({ element: z.string().optional(), options: children, validators: children }))
  .superRefine((given, context) => {
    try {
      readPlainFields(given);
    } catch (error) {
      context.addIssue(errorMessage(error));
    }
  });
const named = pluginName.optional();
const form = z.strictObject({
  fields,
  ...{ validatorClassName: named, interceptorClassName: named },
  ...{ defaultValueClassName: named, autocompleteValueClassName: named },
});

export const VIEW_KINDS: Record<ViewPlugin['kind'], KindSpec> = {
  report: {
    methods: ['run'],
    fields: {
      roles,
      form: form.optional(),
      columns: z.array(column).max(100).refine(areDistinct, 'must differ in name'),
    },
  },
  'item-properties': { methods: ['describe'], fields: { roles, types: z.array(z.enum(ITEM_TYPES)).optional() } },
  paginator: {
    methods: [['children', 'members']],
    fields: {
      roles,
      columns: z.array(listColumn).max(10).refine(areDistinct, 'must differ in name').optional(),
      standardColumns: z.array(z.enum(STANDARD_COLUMNS)).optional(),
    },
  },
  search: {
    methods: ['search'],
    fields: {
      roles,
      fields: z.array(z.enum(SEARCH_FIELDS)).optional(),
      actions: z.array(z.enum(SEARCH_ACTIONS)).optional(),
    },
  },
};
