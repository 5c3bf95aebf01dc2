import type { DynamicModule } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { log, Problem, type NodeIdentity, type Settings } from '#libs/platform';
import { Roots } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import { REPLICATION_SOURCE_ROUTES } from '../openkm/replication-source.controller.js';
import { serveOpenKmRest } from '../openkm/rest/index.js';
import { Authentication, isRead } from './authentication.js';
import { Metrics } from './metrics.js';
import { describeApi } from './openapi.js';
import { MAX_JSON_BYTES, ProblemFilter, refuseConnection, sendProblem } from './problems.js';
import { Readiness } from './readiness.js';
import { deferContinue, inviteBody } from './request-input.js';
import { ValidationPipe } from './validation.js';
import { serveWebApp } from './web-app.js';

/** Longer than the balancer's, so that it is never this side that closes an idle connection. */
const KEEP_ALIVE_MS = 75_000;
const RAW = 'application/octet-stream';

function parseBodies(fastify: FastifyInstance): void {
  const parseJson = fastify.getDefaultJsonParser('error', 'error');
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser<string>(/^application\/(.+\+)?json/, { parseAs: 'string' }, (request, body, done) =>
    body === '' ? done(null) : void parseJson(request, body.replace(/^\uFEFF/, ''), done),
  );
  fastify.addContentTypeParser('*', ({ routeOptions, headers, is404 }, _body, done) => {
    if (is404 || routeOptions.config.rawBody || headers['content-length'] === '0') return done(null);
    done(new Problem('unsupported-media-type', 'Send the body as JSON, with Content-Type: application/json.'));
  });
  deferContinue(fastify.server);
}

function addHooks(fastify: FastifyInstance, app: NestFastifyApplication, node: NodeIdentity): void {
  const [authentication, metrics] = [app.get(Authentication), app.get(Metrics)];
  const [readiness, roots, runtimeSettings] = [app.get(Readiness), app.get(Roots), app.get(RuntimeSettings)];

  fastify.addHook('onRoute', ({ method, url, config }) => {
    if (!config?.access) throw new Error(`The route ${String(method)} ${url} has no access rule.`);
  });
  fastify.addHook('onRequest', async (request, reply) => {
    reply.headers({ 'x-chancery-node': node.name, 'x-content-type-options': 'nosniff' });
    if (request.is404) return;
    await authentication.admit(request);
    if (!isRead(request)) await runtimeSettings.refresh();
    const params = request.params as { id?: string };
    if (params.id && request.actor) params.id = await roots.resolve(request.actor, params.id);
    // Keeps a file that is sent as JSON, or with a broken type, away from the parsers.
    if (request.routeOptions.config.rawBody) request.headers = { 'content-type': RAW };
    else inviteBody(request);
  });
  fastify.addHook('onSend', (_request, reply, payload, done) => {
    if (readiness.draining.aborted) reply.header('connection', 'close');
    done(null, payload);
  });
  fastify.addHook('onResponse', ({ method, url, actor }, reply, done) => {
    metrics.observe(reply);
    const [path, status, ms] = [url.split('?')[0], reply.statusCode, Math.round(reply.elapsedTime)];
    log.debug({ method, path, status, ms, user: actor?.name }, 'Request');
    done();
  });
}

export async function createServer(
  module: DynamicModule,
  settings: Settings,
  node: NodeIdentity,
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    bodyLimit: MAX_JSON_BYTES,
    keepAliveTimeout: KEEP_ALIVE_MS,
    return503OnClosing: false,
    trustProxy: settings.get('trusted.proxies') ?? false,
    routerOptions: { maxParamLength: 2_000 },
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) =>
      sendProblem(error, reply.header('x-chancery-node', node.name)),
    clientErrorHandler: (error, socket) => refuseConnection(error, socket, node.name),
  });
  const options = { bodyParser: false, logger: false as const, abortOnError: false };
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, options);
  app.setGlobalPrefix('api/v1', { exclude: ['healthz', 'readyz', 'metrics', ...REPLICATION_SOURCE_ROUTES] });
  app.useGlobalFilters(new ProblemFilter());
  app.useGlobalPipes(new ValidationPipe());

  const fastify = adapter.getInstance<FastifyInstance>();
  parseBodies(fastify);
  addHooks(fastify, app, node);
  let description: OpenAPIObject | undefined;
  fastify.get('/api/v1/openapi.json', { config: { access: 'public' } }, () => (description ??= describeApi(app)));
  serveOpenKmRest(fastify, app);
  await serveWebApp(fastify);
  return app;
}
