import type { User } from '#libs/plugin-api';

/** A plugin without its code. */
export interface Outline {
  fields: Record<string, unknown>;
  /** The source of each of its functions, by name. */
  methods: Record<string, string>;
}

export interface Failure {
  message: string;
  /** That of a failed call to the repository which the plugin let through. */
  code?: string;
  stack?: string;
}

export type Settled = { value: unknown } | { failure: Failure };

/** The input comes back too, since a plugin may have changed it. */
export interface Answer {
  result: unknown;
  input: Record<string, unknown>;
}

export interface ThreadData {
  url: string;
  repositoryMethods: string[];
}

export type ToThread =
  | { type: 'call'; call: number; plugin: string; method: string; input: object; user: User }
  | ({ type: 'reply'; request: number } & Settled)
  | { type: 'ping' };

export type FromThread =
  | { type: 'loaded'; outlines: Outline[] }
  | ({ type: 'answer'; call: number } & Settled)
  | {
      type: 'request';
      call: number;
      request: number;
      tool: 'repository' | 'mail' | 'log';
      method: string;
      args: unknown[];
    }
  | { type: 'pong' };

export function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: String(error) };
  const code = 'code' in error && typeof error.code === 'string' ? error.code : undefined;
  return { message: error.message, code, stack: error.stack };
}

export function outlineOf(plugin: unknown): Outline {
  if (typeof plugin !== 'object' || plugin === null) {
    throw new Error('The default export must be a plugin, or an array of plugins.');
  }
  const methods: Outline['methods'] = {};
  // Up the prototypes, for a plugin that is an instance of a class.
  for (let holder: unknown = plugin; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      const value = (plugin as Record<string, unknown>)[name];
      if (typeof value === 'function' && name !== 'constructor') methods[name] ??= String(value);
    }
  }
  return { fields: JSON.parse(JSON.stringify(plugin)) as Outline['fields'], methods };
}
