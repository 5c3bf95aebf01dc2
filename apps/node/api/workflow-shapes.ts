import { z } from 'zod';
import { DEFINITION, HISTORY_KINDS, RUN_STATES, TASK_STATES } from '#libs/workflow';
import { fieldShape, preparedFormShape } from './form-shapes.js';
import { itemShape } from './item-view.js';
import { timestamp } from './shapes.js';

const optionalText = z.string().nullable();
const texts = <Name extends string>(...names: Name[]): Record<Name, z.ZodOptional<z.ZodString>> =>
  Object.fromEntries(names.map((name) => [name, z.string().optional()])) as Record<Name, z.ZodOptional<z.ZodString>>;

export const variables = z.record(z.string(), z.unknown());
export const userNames = z.array(z.string().min(1).max(200)).max(1_000);
export const fileName = z.string().max(1_000).optional().describe('The name of the file.');

const field = fieldShape
  .extend({
    ...texts('width', 'height', 'transition', 'confirmation', 'style', 'documentName'),
    validate: z.boolean().optional(),
    items: z
      .array(z.object({ label: z.string(), ...texts('path', 'uuid') }))
      .optional()
      .describe('Of `download` and `print`: the documents that the caller can read.'),
  })
  .meta({ id: 'WorkflowField' });

export const formShape = preparedFormShape.extend({ fields: z.array(field) }).meta({ id: 'WorkflowForm' });

const named = { name: z.string(), version: z.int(), description: optionalText };
export const startableShape = z.object({ ...named, hasForm: z.boolean() }).meta({ id: 'StartableWorkflow' });
export const summaryShape = z
  .object({
    ...{ ...named, retired: z.boolean(), deployedAt: timestamp, deployedBy: z.string() },
    running: z.int().describe('Runs of all versions; in a list of versions, of this one.'),
    failed: z.int(),
  })
  .meta({ id: 'WorkflowSummary' });
export const workflowShape = summaryShape.extend({ definition: DEFINITION }).meta({ id: 'Workflow' });

const item = itemShape.nullable().describe('Null if there is none, or the caller cannot read it.');

export const taskShape = z
  .object({
    ...{ id: z.uuid(), name: z.string(), description: optionalText, runId: z.uuid(), workflow: z.string() },
    ...{ state: z.enum(TASK_STATES), initiator: z.string(), item, assignee: optionalText },
    pool: z.array(z.string()).describe('Who may claim it. Empty unless it is pooled.'),
    ...{ createdAt: timestamp, assignedAt: timestamp.nullable(), dueAt: timestamp.nullable(), overdue: z.boolean() },
    ...{ closedAt: timestamp.nullable(), completedBy: optionalText },
  })
  .meta({ id: 'Task' });
export const taskDetailShape = taskShape
  .extend({
    form: formShape,
    transitions: z.array(z.string()).describe('The names to choose from. Empty if the only one has no name.'),
  })
  .meta({ id: 'TaskDetail' });

export const runSummaryShape = z
  .object({
    ...{ id: z.uuid(), workflow: z.string(), version: z.int(), state: z.enum(RUN_STATES) },
    steps: z.array(z.string()).describe('The names of the steps that it is at.'),
    ...{ itemId: z.uuid().nullable(), item, initiator: z.string(), parentId: z.uuid().nullable() },
    ...{ startedAt: timestamp, endedAt: timestamp.nullable() },
    error: z
      .object({
        ...{ message: z.string(), step: z.string(), line: z.int().nullable() },
        transition: z.int().nullable().describe('The index of the transition whose script failed.'),
      })
      .nullable(),
  })
  .meta({ id: 'RunSummary' });
export const runShape = runSummaryShape
  .extend({ variables, tasks: z.array(taskShape).describe('Its open tasks.') })
  .meta({ id: 'Run' });

export const historyEntryShape = z
  .object({
    ...{ id: z.int(), at: timestamp, kind: z.enum(HISTORY_KINDS), step: optionalText },
    transition: z.int().nullable().describe("For `moved`: its index in the definition's `transitions`."),
    ...{ user: optionalText, detail: optionalText },
  })
  .meta({ id: 'RunHistoryEntry' });
