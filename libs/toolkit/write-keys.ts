import { createHash } from 'node:crypto';
import type { WriteName } from './writes.js';

/**
 * What makes a write "the same" when its job is repeated. Its position among all writes would not do: the second run sees
 * what the first has done, and may skip a step. Nor would its whole content, which may hold the time or a counter.
 */
function identityOf(method: WriteName, [target, second, third]: unknown[]): unknown[] {
  switch (method) {
    case 'update':
      return [target, Object.keys(second as object).sort()];
    case 'setProperties':
      return [target, second, Object.keys(third as object).sort()];
    case 'upload':
    case 'addNote':
      return [target];
    default:
      return [target, second];
  }
}

/** Gives the writes of one run of a job their keys. Another run of the same job gets the same ones. */
export function writeKeysWithin(scope: string): (method: WriteName, given: unknown[]) => string {
  const counts = new Map<string, number>();
  return (method, given) => {
    const identity = JSON.stringify([scope, method, identityOf(method, given)]);
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);
    return createHash('sha256').update(`${identity} ${count}`).digest('base64url');
  };
}
