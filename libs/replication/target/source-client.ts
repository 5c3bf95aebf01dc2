import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { z } from 'zod';
import { errorCode, errorMessage, Problem } from '#libs/platform';
import { eventPageShape, listingLineShape, sourceShape } from '../protocol.js';
import type { EventPage, FeedPosition, SourceDescription, SourceItem } from '../protocol.js';

const SILENCE_MS = 30_000;
/** The source reads the whole tree before it sends the first line. */
const LISTING_SILENCE_MS = 150_000;
const MAX_JSON_BYTES = 64 * 2 ** 20;
const MAX_DETAIL_LENGTH = 300;
const LISTING_BATCH = 500;
const NEWLINE = 0x0a;

export interface SourceAccount {
  url: string;
  username: string;
  password: string;
}

export type FailureCause = 'address' | 'password' | 'folder' | 'answer';

/** The source did not give what was asked for. `answered` is its HTTP status, if it got that far. */
export class SourceFailure extends Problem {
  constructor(
    readonly reason: FailureCause,
    detail: string,
    readonly answered?: number,
  ) {
    super('source-unavailable', detail);
  }
}

export interface Listing {
  source: SourceDescription;
  /** Parents first. Throws unless the listing is complete. */
  batches: AsyncGenerator<SourceItem[]>;
}

function parsed<T>(shape: z.ZodType<T>, json: Buffer): T {
  let value: unknown;
  try {
    value = JSON.parse(json.toString());
  } catch {
    throw new SourceFailure(
      'address',
      'The server at the address is not a Chancery source: it does not answer in JSON.',
    );
  }
  const { data, error } = shape.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  const fault = `${path.join('.')}: ${message}`.slice(0, MAX_DETAIL_LENGTH);
  throw new SourceFailure('answer', `The source's answer is not one that this version understands (${fault}).`);
}

/** The `detail` of a Chancery problem, made safe to store. */
function detailOf(body: Buffer): string | undefined {
  try {
    const { detail } = JSON.parse(body.toString()) as { detail: string };
    return detail
      .slice(0, MAX_DETAIL_LENGTH)
      .replace(/\p{Cc}/gu, ' ')
      .toWellFormed();
  } catch {
    return undefined;
  }
}

const tooLong = (): SourceFailure =>
  new SourceFailure('answer', `The source sent over ${MAX_JSON_BYTES} bytes of JSON.`);

/** Calls the source, and trusts nothing that it answers. It follows no redirect, which would take the password along. */
export class SourceClient {
  private readonly base: URL;
  private readonly transport: typeof http | typeof https;
  private readonly agent: http.Agent;
  private readonly close = (): void => this.agent.destroy();

  private constructor(
    private readonly account: SourceAccount,
    private readonly signal: AbortSignal,
  ) {
    this.base = new URL(`${account.url.replace(/\/+$/, '')}/rest/`);
    this.transport = this.base.protocol === 'https:' ? https : http;
    this.agent = new this.transport.Agent({ keepAlive: true });
  }

  /** The connections end with the work, or when `signal` aborts. */
  static async using<T>(
    account: SourceAccount,
    signal: AbortSignal,
    work: (client: SourceClient) => Promise<T>,
  ): Promise<T> {
    const client = new SourceClient(account, signal);
    signal.addEventListener('abort', client.close);
    try {
      return await work(client);
    } finally {
      signal.removeEventListener('abort', client.close);
      client.close();
    }
  }

  async describe(): Promise<SourceDescription> {
    return parsed(sourceShape, await this.whole(await this.get('content-replication/source')));
  }

  async events({ timestamp, sequence, mark }: FeedPosition, waitSeconds = 0): Promise<EventPage> {
    const path = `content-replication/events/since/${timestamp}?sequence=${sequence}&mark=${mark}&wait=${waitSeconds}`;
    return parsed(eventPageShape, await this.whole(await this.get(path, SILENCE_MS + waitSeconds * 1000)));
  }

  async list(topId?: string): Promise<Listing> {
    const path = `content-replication/items${topId ? `?from=${topId}` : ''}`;
    const lines = this.lines(await this.get(path, LISTING_SILENCE_MS));
    const cutOff = (): SourceFailure => new SourceFailure('answer', "The source's listing is incomplete.");
    const first = await lines.next();
    const source = first.done ? undefined : parsed(listingLineShape, first.value).source;
    if (!source) throw cutOff();

    async function* batches(): AsyncGenerator<SourceItem[]> {
      const batch: SourceItem[] = [];
      let [received, complete] = [0, false];
      for await (const line of lines) {
        const { item, count } = parsed(listingLineShape, line);
        complete = count === received;
        if (item) received++;
        if (item && batch.push(item) === LISTING_BATCH) yield batch.splice(0);
      }
      if (!complete) throw cutOff();
      yield batch;
    }
    return { source, batches: batches() };
  }

  /** Asks for the bytes from `offset` on. `start` is where the answer really begins: a proxy may ignore ranges. */
  async content(id: string, sha256: string, offset: number): Promise<{ start: number; bytes: AsyncGenerator<Buffer> }> {
    const range = offset > 0 ? { range: `bytes=${offset}-` } : {};
    const response = await this.get(`documents/${id}/content?sha256=${sha256}`, SILENCE_MS, range);
    return { start: response.statusCode === 206 ? offset : 0, bytes: this.bytes(response) };
  }

  private async get(path: string, silenceMs = SILENCE_MS, headers = {}): Promise<IncomingMessage> {
    this.signal.throwIfAborted();
    const auth = `${this.account.username}:${this.account.password}`;
    const request = this.transport.get(new URL(path, this.base), {
      agent: this.agent,
      auth,
      headers,
      timeout: silenceMs,
    });
    request.on('timeout', () => request.destroy(new Error(`silent for ${silenceMs / 1000} s`)));
    let response: IncomingMessage;
    try {
      response = await new Promise((resolve, reject) => request.on('response', resolve).on('error', reject));
    } catch (error) {
      // The other side may close an idle connection just as it is used again.
      if (request.reusedSocket && errorCode(error) === 'ECONNRESET') return this.get(path, silenceMs, headers);
      throw this.lost(error);
    }
    if (response.statusCode === 200 || response.statusCode === 206) return response;
    throw this.refusal(response.statusCode!, detailOf(await this.whole(response)), path.startsWith('documents/'));
  }

  private refusal(status: number, detail: string | undefined, forContent: boolean): SourceFailure {
    const { url, username } = this.account;
    const failure = (reason: FailureCause, message: string): SourceFailure =>
      new SourceFailure(reason, message, status);
    if (status >= 300 && status < 400)
      return failure('address', `${url} redirects. Give the address that it leads to.`);
    if (status === 401) return failure('password', `The source refuses the user name "${username}" or its password.`);
    if (detail && status === 429) return failure('password', `The source says: ${detail}`);
    if (detail && (status === 403 || status === 409)) return failure('folder', detail);
    if (detail && (forContent || status >= 500)) return failure('answer', `The source says: ${detail}`);
    if (status >= 500) return failure('address', `The source at ${url} is not available (HTTP ${status}).`);
    return failure('address', `There is no Chancery source at the address ${url} (HTTP ${status}).`);
  }

  private lost(error: unknown): unknown {
    if (this.signal.aborted) return this.signal.reason;
    const why = errorMessage(error).trim() || errorCode(error);
    return new SourceFailure('address', `The connection to the address ${this.account.url} failed (${why}).`);
  }

  private async *bytes(response: IncomingMessage): AsyncGenerator<Buffer> {
    try {
      yield* response as AsyncIterable<Buffer>;
    } catch (error) {
      throw this.lost(error);
    }
  }

  private async whole(response: IncomingMessage): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of this.bytes(response)) {
      if ((size += chunk.length) > MAX_JSON_BYTES) throw tooLong();
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  private async *lines(response: IncomingMessage): AsyncGenerator<Buffer> {
    const parts: Buffer[] = [];
    let size = 0;
    for await (let chunk of this.bytes(response)) {
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
        yield Buffer.concat([...parts.splice(0), chunk.subarray(0, end)]);
        [chunk, size] = [chunk.subarray(end + 1), 0];
      }
      if ((size += chunk.length) > MAX_JSON_BYTES) throw tooLong();
      parts.push(chunk);
    }
  }
}
