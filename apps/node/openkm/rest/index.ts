import type { INestApplicationContext } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, HTTPMethods } from 'fastify';
import { exceptionText } from '#libs/openkm';
import { log } from '#libs/platform';
import { DownloadEvents } from '../../api/download-events.js';
import { discardBody, problemOf, sendProblem } from '../../http/problems.js';
import { dispatch } from './dispatch.js';
import { download } from './download.js';
import { servicesOf } from './services.js';
import { WireRefusal } from './wire/refusal.js';

/** Tomcat overlooks the slash that is doubled when a program's configured address ends in one. */
const PREFIXES = ['/OpenKM', '/OpenKM/', '', '/'];
const VERBS: HTTPMethods[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
/** Some answers are a user's bare text under the label of XML. A browser must run nothing in them. */
const HEADERS = { 'content-security-policy': "sandbox; default-src 'none'", 'cache-control': 'no-store' };

function failureOf(error: unknown, reply: FastifyReply): [status: number, text: string] {
  if (error instanceof WireRefusal) return [error.status, error.message];
  const problem = problemOf(error);
  if (problem.status >= 500) {
    const { method, url } = reply.request;
    log[problem.status === 500 ? 'error' : 'warn'](
      { err: problem.cause ?? problem, method, path: url.split('?')[0] },
      problem.message,
    );
  }
  if (problem.options.retryAfterSeconds) reply.header('retry-after', problem.options.retryAfterSeconds);
  if (problem.status === 401) reply.header('www-authenticate', 'Basic realm="Chancery", charset="UTF-8"');
  return problem.status === 401 || problem.status === 429
    ? [problem.status, problem.message]
    : [500, exceptionText(problem)];
}

function sendFailure(error: unknown, reply: FastifyReply): void {
  const [status, text] = failureOf(error, reply);
  if (reply.raw.headersSent) return void reply.raw.destroy();
  discardBody(reply);
  for (const name of ['content-length', 'content-disposition']) reply.removeHeader(name);
  void reply.status(status).type('text/plain; charset=utf-8').send(text);
}

/** OpenKM 6.3's REST API. docs/openkm-rest.md lists what differs. */
export function serveOpenKmRest(fastify: FastifyInstance, app: INestApplicationContext): void {
  const services = servicesOf(app);
  for (const base of PREFIXES.map((prefix) => `${prefix}/services/rest`)) {
    fastify.route({
      method: VERBS,
      url: `${base}/*`,
      config: { access: 'user', rawBody: '*/*' },
      errorHandler: (error, _request, reply) => sendFailure(error, reply),
      handler: async ({ url }, reply) => {
        await dispatch(url.slice(base.length), reply.headers(HEADERS), services);
        discardBody(reply);
        return reply;
      },
    });
  }
  const downloadEvents = app.get(DownloadEvents);
  for (const url of PREFIXES.map((prefix) => `${prefix}/Download`)) {
    fastify.route({
      method: ['GET', 'HEAD'],
      url,
      config: { access: 'user' },
      errorHandler: (error, _request, reply) => sendProblem(error, reply),
      handler: (_request, reply) => download(reply, services, downloadEvents).then(() => reply),
    });
  }
}
