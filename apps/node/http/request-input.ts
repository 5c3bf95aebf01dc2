import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Problem } from '#libs/platform';
import type { Upload } from '#libs/repository';
import { requestOf } from './endpoint.js';

const uninvited = new WeakMap<IncomingMessage, ServerResponse>();

/** A client that asks before it sends (`Expect: 100-continue`) is refused without having uploaded anything. */
export function deferContinue(server: Server): void {
  server.on('checkContinue', (request, response) => {
    uninvited.set(request, response);
    server.emit('request', request, response);
  });
}

export function inviteBody({ raw }: FastifyRequest): void {
  uninvited.get(raw)?.writeContinue();
  uninvited.delete(raw);
}

async function* bytesOf(request: FastifyRequest): AsyncGenerator<Buffer> {
  const cutOff = (cause?: unknown): Problem =>
    new Problem('incomplete-upload', 'The upload was cut off. Nothing was stored.', { cause });
  inviteBody(request);
  try {
    // The connection has to outlive a refusal in the middle, to carry the answer.
    yield* request.raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
  } catch (cause) {
    throw cutOff(cause);
  }
  if (!request.raw.complete) throw cutOff();
}

export function uploadOf(request: FastifyRequest): Upload {
  const { 'content-length': length, 'content-range': range } = request.headers;
  if (range) throw new Problem('bad-request', 'An upload must be the whole file: Content-Range is not supported.');
  return { bytes: bytesOf(request), size: length === undefined ? undefined : Number(length) };
}

export async function wholeBody(request: FastifyRequest, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of bytesOf(request)) {
    if ((size += chunk.length) > maxBytes)
      throw new Problem('too-large', `The body may have at most ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The entity tags of a header, without their quotes. */
export const tagsIn = (header: string | undefined): string[] | undefined =>
  header?.split(',').map((tag) => tag.trim().replace(/^(W\/)?"|"$/g, ''));

export const IfMatchTags = createParamDecorator((_: unknown, context: ExecutionContext) =>
  tagsIn(requestOf(context).headers['if-match']),
);

/** The names in the route's wildcard. They are split before they are decoded, so `%2F` is never a separator. */
export const PathNames = createParamDecorator((_: unknown, context: ExecutionContext): string[] => {
  const { url, routeOptions } = requestOf(context);
  const fixedParts = routeOptions.url!.split('/').length - 1;
  const names = url.split('?')[0].split('/').slice(fixedParts).map(decodeURIComponent);
  if (names.some((name) => name.includes('\0'))) throw new Problem('invalid-name', 'A name contains a NUL character.');
  return names;
});
