import http, { type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { errorCode } from '#libs/platform';
import { Unavailable } from './errors.js';

export interface Request {
  method: string;
  headers: OutgoingHttpHeaders;
  body?: string | Readable;
  receive?: (bytes: AsyncIterable<Buffer>) => Promise<void>;
  /** How long the connection may be silent. */
  silenceMs: number;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
  /** The body went to `receive`. */
  received?: boolean;
}

/** One request and its answer. Not `fetch`, which loses a refusal that arrives while a long body is still being sent. */
export function exchange(url: URL, { method, headers, body, receive, silenceMs }: Request): Promise<Answer> {
  const request = (url.protocol === 'https:' ? https : http).request(url, { method, headers, timeout: silenceMs });
  const unavailable = (error: Error): Error =>
    new Unavailable(`No answer from ${url.origin} (${error.message || errorCode(error)}).`);
  async function* bytesOf(response: IncomingMessage): AsyncGenerator<Buffer> {
    try {
      yield* response as AsyncIterable<Buffer>;
    } catch (error) {
      throw unavailable(error as Error);
    }
  }

  return new Promise((resolve, reject) => {
    let isReceiving = false;
    // The receiver has to clear up before the next attempt, so a failure goes through it.
    const lost = (error: Error): void => (isReceiving ? undefined : reject(unavailable(error)));
    request.on('error', lost);
    request.on('timeout', () => request.destroy(new Error(`silent for ${Math.round(silenceMs / 1000)} s`)));
    request.on('response', (response) => {
      if (receive && response.statusCode === 200 && response.headers['x-chancery-node']) {
        isReceiving = true;
        return void receive(bytesOf(response)).then(
          () => resolve({ status: 200, headers: response.headers, text: '', received: true }),
          (error: Error) => {
            reject(error);
            request.destroy();
          },
        );
      }
      text(response).then((content) => {
        resolve({ status: response.statusCode!, headers: response.headers, text: content });
        if (!request.writableEnded) request.destroy();
      }, lost);
    });
    if (typeof body !== 'object') return void request.end(body);
    request.on('close', () => body.destroy());
    body.on('error', (error) => {
      reject(error);
      request.destroy();
    });
    body.pipe(request);
  });
}
