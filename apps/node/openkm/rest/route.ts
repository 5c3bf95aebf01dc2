import { z } from 'zod';
import { Problem, type Actor } from '#libs/platform';
import { requireStorable } from '../../http/validation.js';
import { nothing, type Answer } from './answers.js';
import type { Services } from './services.js';
import type { FilePart } from './wire/file-part.js';
import type { Fields } from './wire/read.js';

/** One request: who asks, the file that they send if the route takes one, and the services. */
export type Call = Services & { actor: Actor; file: FilePart };

/** Where parameters come from, besides the path and the query. A `raw` body is the parameter `body`. */
export type Body = 'form' | 'raw' | 'parts' | { file: string } | { bean: string; item?: string };

interface Spec<Shape, Result> {
  takes?: Shape;
  body?: Body;
  /** 204 unless given. */
  gives?: Answer<Result>;
  admin?: boolean;
}

export interface Route {
  verb: string;
  /** Such as `document/getPath/{uuid}`. */
  path: string;
  parameters: string[];
  body?: Body;
  gives: Answer<unknown>;
  admin: boolean;
  run(fields: Fields, call: Call): Promise<unknown>;
}

export function checked<Shape extends z.ZodType>(shape: Shape, fields: unknown): z.output<Shape> {
  requireStorable(fields, []);
  const result = shape.safeParse(fields, { error: ({ input }) => (input === undefined ? 'is missing' : undefined) });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Problem('bad-request', `The parameter ${path.join('.')}: ${message.slice(0, 300)}`);
}

export function route<Shape extends z.ZodRawShape = Record<never, never>, Result = unknown>(
  line: `${'GET' | 'POST' | 'PUT' | 'DELETE'} ${string}`,
  { takes, body, gives, admin = false }: Spec<Shape, Result>,
  handle: (parameters: z.output<z.ZodObject<Shape>>, call: Call) => NoInfer<Result> | Promise<NoInfer<Result>>,
): Route {
  const [verb, path] = line.split(' ');
  const shape = z.object(takes);
  const run = async (fields: Fields, call: Call): Promise<Result> => handle(checked(shape, fields), call);
  return { verb, path, parameters: Object.keys(takes ?? {}), body, gives: gives ?? nothing, admin, run };
}
