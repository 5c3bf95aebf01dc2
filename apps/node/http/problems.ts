import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { InvalidValues } from '#libs/forms';
import { errorCode, errorMessage, log, Problem, type ProblemCode } from '#libs/platform';

export const MAX_JSON_BYTES = 2 ** 20;
const MEDIA_TYPE = 'application/problem+json';
const DISCARD_BODY_MS = 10_000;
const CODES: Partial<Record<number, ProblemCode>> = { 404: 'not-found', 415: 'unsupported-media-type' };

export function problemOf(cause: unknown): Problem {
  if (cause instanceof Problem) return cause;
  const status = cause instanceof HttpException ? cause.getStatus() : (cause as { statusCode?: number }).statusCode;
  if (status === 413) return new Problem('too-large', `A JSON body may have at most ${MAX_JSON_BYTES} bytes.`);
  if (status && status < 500) return new Problem(CODES[status] ?? 'bad-request', errorMessage(cause));
  return new Problem('internal', "Something went wrong. The node's log has the details.", { cause });
}

function bodyOf(problem: Problem, status = problem.status): string {
  const faults = problem instanceof InvalidValues ? problem.faults : undefined;
  return JSON.stringify({ title: STATUS_CODES[status], status, code: problem.code, detail: problem.message, faults });
}

/** A client that is still sending would miss the answer if the connection closed at once. */
export function discardBody({ request: { raw } }: FastifyReply): void {
  if (raw.complete) return;
  raw.resume();
  setTimeout(() => raw.complete || raw.destroy(), DISCARD_BODY_MS).unref();
}

/** Over plain HTTP, browsers send Sec-Fetch-Dest only to their own machine. */
function isFromPage({ headers, host }: FastifyRequest): boolean {
  const destination = headers['sec-fetch-dest'];
  return destination ? destination !== 'document' : headers.referer?.split('/')[2] === host;
}

const asJson = (problem: Problem): { status: number; type: string; body: string } => ({
  status: problem.status,
  type: MEDIA_TYPE,
  body: bodyOf(problem),
});

/** Answers as RFC 9457 describes, unless the protocol has a form of its own. */
export function sendProblem(cause: unknown, reply: FastifyReply, render = asJson): void {
  const problem = problemOf(cause);
  const { method, url } = reply.request;
  if (problem.status >= 500) {
    const level = problem.status === 500 ? 'error' : 'warn';
    log[level]({ err: problem.cause ?? problem, method, path: url.split('?')[0] }, problem.message);
  }
  if (reply.raw.headersSent) return void reply.raw.destroy();
  discardBody(reply);
  for (const name of ['content-length', 'content-disposition', 'etag']) reply.removeHeader(name);
  if (problem.options.retryAfterSeconds) reply.header('retry-after', problem.options.retryAfterSeconds);
  if (problem.status === 401) {
    // For Basic, a browser would put its own dialog over the page that made the request.
    reply.header('www-authenticate', isFromPage(reply.request) ? 'Bearer' : 'Basic realm="Chancery", charset="UTF-8"');
  }
  const { status, type, body } = render(problem);
  void reply.status(status).type(type).send(body);
}

/** For what Node cannot even read as a request. */
export function refuseConnection(error: Error, socket: Socket, nodeName: string): void {
  if (!socket.writable || errorCode(error) === 'ECONNRESET') return void socket.destroy();
  const [status, problem] =
    errorCode(error) === 'HPE_HEADER_OVERFLOW'
      ? [431, new Problem('too-large', 'The address and the headers may have at most 16 KB together.')]
      : [400, new Problem('bad-request', `The request is cut off, or is not HTTP (${errorMessage(error)}).`)];
  const body = bodyOf(problem, status);
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    `content-type: ${MEDIA_TYPE}`,
    `content-length: ${Buffer.byteLength(body)}`,
    `x-chancery-node: ${nodeName}`,
    'connection: close',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(error, host.switchToHttp().getResponse());
  }
}
