import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { Problem } from '#libs/platform';

const BUILT = fileURLToPath(new URL('../../../web', import.meta.url));
const PUBLIC = { config: { access: 'public' } } as const;
/** Programs call these, and must get a 404 rather than a page. */
const NOT_PAGES = /^\/+(api|assets|healthz|readyz|metrics|rest|OpenKM|services|webdav|favicon\.ico)([/?]|$)/i;

/** The nonce is for the style elements that the component library makes. No script has one. */
const policy = (nonce: string): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');

async function sendPage(reply: FastifyReply): Promise<FastifyReply> {
  const page = await readFile(join(BUILT, 'index.html'), 'utf8').catch((cause: unknown) => {
    throw new Problem('not-found', 'The web interface is not built. Run `npm run build`.', { cause });
  });
  const nonce = randomBytes(16).toString('base64');
  return reply
    .type('text/html; charset=utf-8')
    .headers({
      'content-security-policy': policy(nonce),
      'cache-control': 'no-store',
      'referrer-policy': 'same-origin',
    })
    .send(page.replaceAll('CSP_NONCE', nonce));
}

/** Serves apps/web: its assets, whose names hold their hash, and its one page at every address that is left. */
export async function serveWebApp(fastify: FastifyInstance): Promise<void> {
  await fastify.register(fastifyStatic, {
    root: join(BUILT, 'assets'),
    serve: false,
    preCompressed: true,
    immutable: true,
    maxAge: '1y',
    suppressWarning: true,
  });
  fastify.get<{ Params: { file: string } }>('/assets/:file(^[\\w-][\\w.-]*$)', PUBLIC, ({ params }, reply) =>
    reply.header('vary', 'accept-encoding').sendFile(params.file),
  );
  fastify.get('/*', PUBLIC, ({ url }, reply) => (NOT_PAGES.test(url) ? reply.callNotFound() : sendPage(reply)));
}
