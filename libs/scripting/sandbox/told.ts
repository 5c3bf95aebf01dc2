import type { LogEntry } from '../errors.js';

export interface Thrown {
  reason: string;
  stack?: unknown;
  deliberate?: boolean;
  call?: number;
  /** Of a library that does not compile. */
  script?: string;
  line?: number;
}

/** What the guest says through its door. */
export type Told =
  | ['call', number, string, unknown[]]
  | ['helper', string, unknown[]]
  | ['log', LogEntry['level'], string]
  | ['returned', { result: unknown; globals: Record<string, unknown> }]
  | ['failed', Thrown];

type Test = (value: unknown) => boolean;

export const MAX_DEPTH = 500;

const text: Test = (value) => typeof value === 'string';
const object: Test = (value) => typeof value === 'object' && value !== null;
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const having =
  (fields: Record<string, Test>): Test =>
  (value) =>
    object(value) && Object.entries(fields).every(([key, test]) => test((value as Record<string, unknown>)[key]));

const [whole, flag]: Test[] = [Number.isSafeInteger, (value) => typeof value === 'boolean'];
const SHAPES = new Map<unknown, Test[]>([
  ['call', [whole, text, Array.isArray]],
  ['helper', [text, Array.isArray]],
  ['log', [(level) => ['debug', 'info', 'warn', 'error'].includes(level as string), text]],
  ['returned', [having({ globals: object })]],
  ['failed', [having({ reason: text, deliberate: optional(flag), script: optional(text), line: optional(whole) })]],
]);

const isShallow = (value: unknown, room: number): boolean =>
  !object(value) ||
  value instanceof Uint8Array ||
  (room > 0 && Object.values(value as object).every((inner) => isShallow(inner, room - 1)));

/**
 * A script shares its built-in objects with the guest, and can change what that says. This does without zod, so
 * that threads start quickly.
 */
export function isTold(message: unknown): message is Told {
  const [type, ...parts] = Array.isArray(message) ? (message as unknown[]) : [];
  return SHAPES.get(type)?.every((test, position) => test(parts[position])) ?? false;
}

/** The node's own stack would overflow on such a value. */
export const isTooDeep = (value: unknown): boolean => !isShallow(value, MAX_DEPTH);
