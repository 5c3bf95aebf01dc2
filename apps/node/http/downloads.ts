import type { FileHandle } from 'node:fs/promises';
import type { OutgoingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import contentDisposition from 'content-disposition';
import type { FastifyReply } from 'fastify';
import parseRange from 'range-parser';
import { log, Problem } from '#libs/platform';
import { tagsIn } from './request-input.js';

/** Four times the default: each read is a trip through the thread pool. */
const CHUNK_BYTES = 2 ** 18;

interface Presentation {
  name: string;
  mimeType: string;
  /** Shown in the browser instead of saved. */
  inline?: boolean;
}

/** Stored HTML and SVG are users' text: wherever a browser shows them, they run nothing and load nothing. */
function present(reply: FastifyReply, { name, mimeType, inline }: Presentation): FastifyReply {
  return reply.headers({
    'content-type': mimeType,
    // The library would take a backslash for the end of a folder's name.
    'content-disposition': contentDisposition(name.replaceAll('\\', '_'), {
      type: inline ? 'inline' : 'attachment',
      fallback: name.replace(/[^\x20-\x7e]|[\\%]/g, '_'),
    }),
    'content-security-policy': "sandbox; default-src 'none'; img-src data:; style-src 'unsafe-inline'",
    'cache-control': 'private, no-cache',
  });
}

/** Fastify would read a stream to its end for a HEAD request, or else give the length as 0. */
function sendHeaders(reply: FastifyReply): void {
  reply
    .hijack()
    .raw.writeHead(reply.statusCode, reply.getHeaders() as OutgoingHttpHeaders)
    .end();
}

/** Several ranges are answered with the whole file, as HTTP allows. */
function wantedRange(reply: FastifyReply, size: number, tag: string): { start: number; end: number } | undefined {
  const { range, 'if-range': ifRange } = reply.request.headers;
  if (!range || (ifRange !== undefined && ifRange !== `"${tag}"`)) return undefined;
  const suffix = Number(/^bytes=-(\d+)$/.exec(range)?.[1]);
  const ranges = parseRange(size, size > 0 && suffix > size ? 'bytes=0-' : range, { combine: true });
  if (ranges === -1) {
    reply.header('content-range', `bytes */${size}`);
    throw new Problem('range-not-satisfiable', `The range lies outside the file's ${size} bytes.`);
  }
  return ranges !== -2 && ranges.type === 'bytes' && ranges.length === 1 ? ranges[0] : undefined;
}

/** Serves a file with its ETag and ranges, and closes it. */
export async function sendFile(
  reply: FastifyReply,
  file: FileHandle,
  { tag, ...presentation }: Presentation & { tag: string },
): Promise<void> {
  let stream: Readable | undefined;
  try {
    const { size } = await file.stat();
    const { headers, method } = reply.request;
    if (tagsIn(headers['if-match'])?.every((wanted) => wanted !== tag && wanted !== '*')) {
      throw new Problem('precondition-failed', 'The bytes are not those that If-Match names.');
    }
    reply.headers({ etag: `"${tag}"`, 'accept-ranges': 'bytes' });
    if (tagsIn(headers['if-none-match'])?.some((held) => held === tag || held === '*')) {
      return void reply.status(304).send();
    }
    const range = wantedRange(reply, size, tag);
    if (range) reply.status(206).header('content-range', `bytes ${range.start}-${range.end}/${size}`);
    present(reply, presentation).header('content-length', range ? range.end - range.start + 1 : size);
    if (method === 'HEAD') return sendHeaders(reply);
    stream = file.createReadStream({ ...range, highWaterMark: Math.min(size + 1, CHUNK_BYTES) });
    void reply.send(stream);
  } finally {
    if (!stream) await file.close();
  }
}

/** For what is made while it is sent. */
export function sendStream(reply: FastifyReply, stream: Readable, presentation: Presentation): void {
  present(reply, presentation);
  if (reply.request.method === 'HEAD') {
    stream.destroy();
    return sendHeaders(reply);
  }
  void reply.send(stream.on('error', (err) => log.warn({ err, name: presentation.name }, 'A download broke off')));
}
