import type { Schemas } from '../api/client.js';

export type Task = Schemas['Task'];
export type WorkflowField = Schemas['WorkflowField'];

export const INBOX_POLL_MS = 15_000;
