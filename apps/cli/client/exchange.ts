import http, { type IncomingHttpHeaders, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { errorCode } from '#libs/platform';
import { Unavailable } from './errors.js';

export interface Request {
  method: string;
  headers: OutgoingHttpHeaders;
  body?: string | Readable;
  /** How long the connection may be silent. */
  silenceMs: number;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

/** One request and its answer. Not `fetch`, which loses a refusal that arrives while a long body is still being sent. */
export function exchange(url: URL, { method, headers, body, silenceMs }: Request): Promise<Answer> {
  const request = (url.protocol === 'https:' ? https : http).request(url, { method, headers, timeout: silenceMs });
  return new Promise((resolve, reject) => {
    const lost = (error: Error): void =>
      reject(new Unavailable(`No answer from ${url.origin} (${error.message || errorCode(error)}).`));
    request.on('error', lost);
    request.on('timeout', () => request.destroy(new Error(`silent for ${Math.round(silenceMs / 1000)} s`)));
    request.on('response', (response) => {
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
