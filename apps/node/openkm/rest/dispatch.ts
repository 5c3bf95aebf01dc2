import type { FastifyReply, FastifyRequest } from 'fastify';
import { isAdmin, Problem } from '#libs/platform';
import { isCrossSite } from '../../http/authentication.js';
import { uploadOf, wholeBody } from '../../http/request-input.js';
import type { Body, Route } from './route.js';
import { ROUTES } from './routes/index.js';
import type { Services } from './services.js';
import { negotiate } from './wire/accept.js';
import { Multipart } from './wire/multipart.js';
import { percentDecoded, readBean, readUrlEncoded, textOf, type Fields } from './wire/read.js';
import { WireRefusal } from './wire/refusal.js';

const MAX_BODY_BYTES = 2 ** 20;

const keyOf = (segments: string[]): string => `${segments[0]}/${segments[1]} ${segments.length}`;
const BY_KEY = new Map(ROUTES.map((route) => [keyOf(route.path.split('/')), route]));

/** `address` is what follows the base. */
function match(address: string): { route: Route; fields: Fields } {
  const [path, ...query] = address.split('?');
  const segments = path.split('/').filter(Boolean);
  const route = BY_KEY.get(keyOf(segments));
  if (!route) throw new WireRefusal(404, `There is no route ${path}.`);
  const fields = readUrlEncoded(query.join('?'));
  route.path.split('/').forEach((segment, n) => {
    if (segment.startsWith('{')) fields[segment.slice(1, -1)] = percentDecoded(segments[n]);
  });
  return { route, fields };
}

function requireType(given: string, pattern: RegExp, wanted: string): void {
  if (!pattern.test(given)) throw new WireRefusal(415, `Send the body as ${wanted}.`);
}

async function fieldsInBody(request: FastifyRequest, body: Exclude<Body, 'parts' | { file: string }>): Promise<Fields> {
  const type = request.raw.headers['content-type'] ?? '';
  const charset = /charset="?([\w-]+)/i.exec(type)?.[1];
  const bytes = await wholeBody(request, MAX_BODY_BYTES);
  if (body === 'raw') return { body: textOf(bytes, charset) };
  if (bytes.length === 0) return {};
  if (body === 'form') {
    requireType(type, /^$|urlencoded/i, 'application/x-www-form-urlencoded');
    return readUrlEncoded(bytes.toString('latin1'), charset);
  }
  requireType(type, /^$|xml|json/i, 'application/xml or application/json');
  return readBean(textOf(bytes, charset), body.bean, body.item);
}

async function resultOf(route: Route, given: Fields, request: FastifyRequest, services: Services): Promise<unknown> {
  const { body } = route;
  const run = (fields: Fields, parts?: Multipart): Promise<unknown> =>
    route.run({ ...fields, ...given }, { ...services, actor: request.actor!, file: parts?.file as never });
  if (!body) return run({});
  if (body !== 'parts' && (typeof body === 'string' || 'bean' in body)) return run(await fieldsInBody(request, body));

  const type = request.raw.headers['content-type'] ?? '';
  requireType(type, /^multipart\/form-data/i, 'multipart/form-data');
  const parts = new Multipart(type, uploadOf(request).bytes);
  try {
    const name = body === 'parts' ? undefined : body.file;
    const spool = { store: services.datastore.blobs, maxBytes: services.settings.get('max.file.size') };
    await parts.read(route.parameters, { name, spool });
    if (name && !parts.file) throw new Problem('bad-request', `The part ${name} is missing.`);
    return await run(parts.fields, parts);
  } finally {
    await parts.close();
  }
}

/** Finds the route, checks all that can be checked before the body is read, runs it and answers. */
export async function dispatch(address: string, reply: FastifyReply, services: Services): Promise<void> {
  const { request } = reply;
  if (!request.headers.authorization)
    throw new Problem('unauthenticated', 'Sign in with HTTP Basic or a bearer token.');
  const { route, fields } = match(address);
  if (request.method !== route.verb) {
    reply.header('allow', route.verb);
    throw new WireRefusal(405, `Call ${route.path} with ${route.verb}.`);
  }
  // Here even a GET may change something.
  if (isCrossSite(request)) throw new Problem('forbidden', 'Another site may not call these routes.');
  if (route.admin && !isAdmin(request.actor!)) throw new Problem('forbidden', 'This is for administrators only.');
  const { gives } = route;
  const type = gives.types ? negotiate(request.headers.accept, gives.types) : '';
  await gives.send(reply, await resultOf(route, fields, request, services), type);
}
