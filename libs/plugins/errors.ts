import { Problem } from '#libs/platform';
import type { Failure } from './host/messages.js';

/** The plugin's own code threw. */
export class Thrown extends Error {
  constructor({ message, stack }: Failure) {
    super(message);
    this.stack = stack;
  }
}

/** The plugin did not load, hung, ended its thread or answered nonsense. */
export class Breakdown extends Error {}

/** What the caller of a plugin gets for either. */
export class PluginFailed extends Problem {
  constructor(plugin: string, cause: Error) {
    super('plugin-failed', `The plugin ${plugin} failed: ${cause.message}`, { cause });
  }
}
