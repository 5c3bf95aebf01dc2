import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { ADMIN_PASSWORD, passwordOf } from '../../support/index.js';

export type Parameters = Record<string, string | number | boolean | string[]>;
export type Part = [name: string, content: string | Buffer, filename?: string];

export interface Sending {
  query?: Parameters;
  form?: Parameters;
  parts?: Part[];
  body?: string | Buffer;
  headers?: Record<string, string>;
  /** Null for nobody. */
  as?: string | null;
  base?: string;
}

export const BOUNDARY = 'the-boundary';
export const MULTIPART = `multipart/form-data; boundary=${BOUNDARY}`;

export const partHead = (name: string, filename?: string): string =>
  `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"${filename ? `; filename="${filename}"` : ''}\r\n\r\n`;

export function multipart(parts: Part[]): Buffer {
  const pieces = parts.flatMap(([name, content, filename]) => [partHead(name, filename), content, '\r\n']);
  return Buffer.concat([...pieces, `--${BOUNDARY}--\r\n`].map((piece) => Buffer.from(piece)));
}

const encoded = (parameters: Parameters): string =>
  new URLSearchParams(
    Object.entries(parameters).flatMap(([name, value]) =>
      [value].flat().map((one): [string, string] => [name, String(one)]),
    ),
  ).toString();

/** Opens a request with no header but those that are asked for. `line` is such as `GET auth/login`. */
export function open(url: string, line: string, { query, form, parts, headers, as = 'admin', base }: Sending) {
  const [method, path] = line.split(' ');
  const outgoing = request(`${url}${base ?? '/OpenKM/services/rest'}/${path}${query ? `?${encoded(query)}` : ''}`, {
    method,
    auth: as === null ? undefined : `${as}:${as === 'admin' ? ADMIN_PASSWORD : passwordOf(as)}`,
    headers: {
      ...(form && { 'content-type': 'application/x-www-form-urlencoded' }),
      ...(parts && { 'content-type': MULTIPART }),
      ...headers,
    },
  });
  const answer = new Promise<import('node:http').IncomingMessage>((resolve, reject) =>
    outgoing.on('response', resolve).on('error', reject),
  ).then(async (incoming) => {
    const bytes = await buffer(incoming);
    return { status: incoming.statusCode, headers: incoming.headers, bytes, text: bytes.toString() };
  });
  return { outgoing, answer };
}

export function send(url: string, line: string, sending: Sending = {}) {
  const { outgoing, answer } = open(url, line, sending);
  outgoing.end(sending.parts ? multipart(sending.parts) : sending.form ? encoded(sending.form) : sending.body);
  return answer;
}
