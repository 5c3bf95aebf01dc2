import type { Schemas } from '../../api/client.js';

export type Definition = Schemas['WorkflowDefinition'];
export type Step = Schemas['WorkflowStep'];
export type StepType = Step['type'];
export type Transition = Schemas['WorkflowTransition'];
export type LineType = NonNullable<Transition['type']>;
export type Fault = Schemas['WorkflowFault'];
