import iconv from 'iconv-lite';
import { z } from 'zod';
import { errorCode, errorMessage, Problem } from '#libs/platform';
import { addressAt, isBelow } from './addresses.js';
import { checked, MAX_ANSWER_BYTES, tooLarge } from './arguments.js';

export interface HttpTarget {
  name: string;
  url: string;
  headers: Record<string, string>;
}

interface HttpAnswer {
  status: number;
  ok: boolean;
  headers: Record<string, string>;
  body: string | Uint8Array;
  json?: unknown;
}

const MAX_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const OF_THE_CONNECTION = /^(host|connection|content-length|transfer-encoding|upgrade|expect|keep-alive|te)$/i;

/** Its errors never repeat a value. */
export const HEADERS = z
  .record(
    z.string(),
    z
      .string()
      .max(8_000)
      .regex(/^[\t\x20-\x7e]*$/, 'must be one line of ASCII'),
  )
  .refine(
    (all) => Object.keys(all).every((name) => /^[\w.-]{1,100}$/.test(name)),
    'a name has letters, digits and dashes',
  )
  .refine(
    (all) => !Object.keys(all).some((name) => OF_THE_CONNECTION.test(name)),
    'those of the connection, such as Host, cannot be set',
  );

const scalar = z.union([z.string(), z.number(), z.boolean()]);
const CALL = z.object({
  path: z.string().max(8_000).default(''),
  options: z
    .strictObject({
      method: z
        .string()
        .toUpperCase()
        .pipe(z.enum(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']))
        .optional(),
      query: z.record(z.string(), z.union([scalar, z.array(scalar)])).default({}),
      headers: HEADERS.default({}),
      body: z.union([z.string(), z.instanceof(Uint8Array)], { error: 'must be a string or a Uint8Array' }).optional(),
      json: z.unknown().optional(),
      binary: z.boolean().default(false),
      timeoutMs: z.int().min(1).max(86_400_000).default(20_000),
    })
    .refine(({ body, json }) => body === undefined || json === undefined, 'give a body or json, not both')
    .prefault({}),
});
type Options = z.infer<typeof CALL>['options'];

async function bytesOf({ body }: Response, name: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > MAX_ANSWER_BYTES) throw tooLarge(name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function answerOf({ status, ok, headers }: Response, bytes: Buffer, binary: boolean): HttpAnswer {
  const head = { status, ok, headers: Object.fromEntries(headers) };
  if (binary) return { ...head, body: bytes };
  const type = headers.get('content-type') ?? '';
  const charset = /charset="?([\w-]+)/i.exec(type)?.[1] ?? '';
  const body = iconv.decode(bytes, iconv.encodingExists(charset) ? charset : 'utf8');
  return { ...head, body, json: /[/+]json\b/i.test(type) ? jsonIn(body) : undefined };
}

async function follow(target: HttpTarget, start: URL, options: Options, signal: AbortSignal): Promise<Response> {
  let body = options.json === undefined ? options.body : JSON.stringify(options.json);
  let method: string = options.method ?? (body === undefined ? 'GET' : 'POST');
  if (body !== undefined && /^(GET|HEAD)$/.test(method)) throw new Problem('bad-request', `A ${method} has no body.`);
  const headers = new Headers(options.json === undefined ? {} : { 'content-type': 'application/json' });
  for (const [name, value] of [options.headers, target.headers].flatMap(Object.entries<string>))
    headers.set(name, value);
  for (let [url, redirects] = [start, 0]; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
    const location = REDIRECTS.has(response.status) && response.headers.get('location');
    if (!location) return response;
    await response.body?.cancel();
    const next = URL.parse(location, url.href);
    if (!next || !isBelow(next, new URL(target.url))) {
      throw new Problem(
        'forbidden',
        `The host "${target.name}" redirects to an address that is not below ${target.url}.`,
      );
    }
    url = next;
    if (response.status === 303 ? method !== 'HEAD' : response.status < 303 && method === 'POST') {
      [method, body] = ['GET', undefined];
    }
  }
  throw new Problem('source-unavailable', `The host "${target.name}" redirects more than ${MAX_REDIRECTS} times.`);
}

/** A script's `http.request`. Any status is an answer; `ended` aborts it when the script is over. */
export async function request(target: HttpTarget, given: unknown[], ended: AbortSignal): Promise<HttpAnswer> {
  const { path, options } = checked('http.request', CALL, {
    path: given[0] ?? undefined,
    options: given[1] ?? undefined,
  });
  const base = new URL(target.url);
  const url = addressAt(base, path);
  if (!url || !isBelow(url, base)) throw new Problem('forbidden', `"${path}" is not below ${target.url}.`);
  for (const [name, values] of Object.entries(options.query)) {
    for (const value of [values].flat()) url.searchParams.append(name, String(value));
  }
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), options.timeoutMs);
  try {
    const response = await follow(target, url, options, AbortSignal.any([ended, late.signal]));
    return answerOf(response, await bytesOf(response, target.name), options.binary);
  } catch (error) {
    if (error instanceof Problem) throw error;
    const cause = (error as Error).cause ?? error;
    const what = late.signal.aborted
      ? `did not answer within ${options.timeoutMs / 1000} s`
      : `cannot be reached: ${errorCode(cause) ?? errorMessage(cause)}`;
    throw new Problem('source-unavailable', `The host "${target.name}" ${what}.`);
  } finally {
    clearTimeout(timer);
  }
}
