import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import type { z } from 'zod';
import { Problem } from '#libs/platform';

const MAX_FAULTS = 5;
const MAX_NESTING = 32;

/** PostgreSQL stores neither NUL nor half a surrogate pair, so no route takes them. */
export function requireStorable(value: unknown, path: string[]): void {
  if (typeof value === 'string' && (value.includes('\0') || !value.isWellFormed())) {
    throw new Problem('bad-request', `${path.join('.')} holds a NUL character or broken Unicode.`);
  }
  if (typeof value !== 'object' || value === null) return;
  if (path.length > MAX_NESTING) throw new Problem('bad-request', `The JSON nests more than ${MAX_NESTING} deep.`);
  for (const [key, inner] of Object.entries(value)) {
    requireStorable(key, [...path, 'A key']);
    requireStorable(inner, [...path, key]);
  }
}

/** People know an entry of a list, such as a workflow's step, by its name and not by its index. */
function entryAt(value: unknown, path: PropertyKey[]): string {
  let entry = '';
  for (const key of path) {
    value = (value as Record<PropertyKey, unknown> | undefined)?.[key];
    const name = (value as { name?: unknown } | undefined)?.name;
    if (typeof key === 'number' && typeof name === 'string') entry = ` (in "${name.slice(0, 100)}")`;
  }
  return entry;
}

/** Checks bodies, queries and parameters against the zod schema that their decorator names. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { type, data, schema }: ArgumentMetadata): unknown {
    if (type === 'custom') return value;
    requireStorable(value, data ? [data] : []);
    if (!schema) return value;
    const result = (schema as z.ZodType).safeParse(value ?? {});
    if (result.success) return result.data;
    const faults = result.error.issues
      .slice(0, MAX_FAULTS)
      .map(
        ({ path, message }) => `${path.join('.') || `The ${type}`}: ${message.slice(0, 300)}${entryAt(value, path)}`,
      );
    throw new Problem(type === 'body' ? 'bad-request' : 'invalid-query', faults.join('; '));
  }
}
