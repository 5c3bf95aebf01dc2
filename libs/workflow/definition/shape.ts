import { z } from 'zod';

const STEP_TYPES = ['start', 'task', 'action', 'decision', 'mail', 'fork', 'join', 'library', 'end'] as const;
const MAX_STEPS = 500;
const MAX_TRANSITIONS = 2_000;

const name = z.string().max(200);
const description = z.string().max(10_000).optional();
const source = z.string().max(200_000).optional();
const duration = z.string().max(100).optional();
const side = z.enum(['top', 'bottom', 'left', 'right']).optional();
const subject = z.string().max(500).optional();

const step = z
  .strictObject({
    name,
    type: z.enum(STEP_TYPES),
    id: z.int().min(0).max(1e15).optional().describe('Unique in the workflow. Deploying gives one to a step without.'),
    description,
    position: z.strictObject({ x: z.number(), y: z.number() }).optional(),
    sourcePosition: side.describe('Where transitions leave.'),
    targetPosition: side.describe('Where transitions arrive.'),
    script: source.describe('Of an action, a decision or a library.'),
    form: source.describe('Of a start or a task: the XML.'),
    assign: source.describe('Of a task: a script that returns a user, a list of users, or nothing.'),
    due: duration.describe('Of a task: the time from its assignment, such as P2DT3H.'),
    repeat: duration.describe('Of a task: the time between overdue mails.'),
    notify: z.boolean().optional().describe('Of a task: whether those who get it are told by mail.'),
    to: z.string().max(5_000).optional().describe('Of a mail: users and addresses, with commas between.'),
    subject: subject.describe("Of a mail or a task's notification."),
    body: source.describe("Of a mail or a task's notification: HTML."),
    endsRun: z.boolean().optional().describe('Of an end: whether it also ends the other branches.'),
  })
  .meta({ id: 'WorkflowStep' });

// Loose ends pass here, so that the check can name them.
const transition = z
  .strictObject({
    from: name.optional(),
    to: name.optional(),
    name: name.optional(),
    type: z.enum(['default', 'step', 'smoothstep', 'straight']).optional().describe('How the line is drawn.'),
    color: z.string().max(100).optional().describe('Such as #2f9e44.'),
    animated: z.boolean().optional(),
    script: source,
  })
  .meta({ id: 'WorkflowTransition' });

export const DEFINITION = z
  .strictObject({
    name,
    description,
    startRoles: z.array(name).max(100).optional().describe('Who may start it. Every user, if there is none.'),
    steps: z.array(step).max(MAX_STEPS),
    transitions: z.array(transition).max(MAX_TRANSITIONS),
  })
  .meta({ id: 'WorkflowDefinition' });

export const DEFINITION_FAULT = z
  .object({
    message: z.string().describe('A whole sentence that names the step.'),
    step: z.string().optional(),
    transition: z.int().optional().describe('Its index in `transitions`.'),
    field: z.string().optional().describe('The property at fault, such as `script`.'),
    line: z.int().optional(),
  })
  .meta({ id: 'WorkflowFault' });

export type Definition = z.infer<typeof DEFINITION>;
export type Step = z.infer<typeof step>;
export type Transition = z.infer<typeof transition>;
export type DefinitionFault = z.infer<typeof DEFINITION_FAULT>;
