import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { CommandError } from '../command-error.js';
import type { Connection } from './connection.js';
import { Refusal, Unavailable } from './errors.js';
import { exchange, type Answer, type Request } from './exchange.js';

const SILENCE_MS = 45_000;
/** After an upload's last byte, the server is silent while it flushes the file to a disk that may be this slow. */
const SLOW_DISK_BYTES_PER_MS = 5000;
const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 2000;
const PASSING_STATUSES = [408, 502, 503, 504];

export interface Upload {
  size: number;
  /** Called again for every attempt. */
  open(): Readable;
}

export interface Call {
  headers?: Record<string, string>;
  json?: unknown;
  upload?: Upload;
  /** Takes the bytes of a success, in place of JSON. Called again for every attempt. */
  receive?: Request['receive'];
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** A client of /api/v1. With patience it repeats calls that got no answer, so they must be safe to repeat. */
export class Api {
  constructor(
    private readonly connection: Connection,
    private readonly patienceMs = 0,
  ) {}

  get<T>(path: string): Promise<T> {
    return this.call('GET', path);
  }

  call<T>(method: string, path: string, call: Call = {}): Promise<T> {
    return this.patiently(() => this.callOnce(method, path, call));
  }

  async callOnce<T>(method: string, path: string, call: Call = {}): Promise<T> {
    const answer = await this.send(method, path, call);
    return (answer.received ? undefined : this.interpret(answer)) as T;
  }

  /** Repeats `attempt` while the server is unavailable, for as long as the patience lasts. */
  async patiently<T>(attempt: () => Promise<T>): Promise<T> {
    let deadline: number | undefined;
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      try {
        return await attempt();
      } catch (error) {
        deadline ??= performance.now() + this.patienceMs;
        if (!(error instanceof Unavailable) || performance.now() >= deadline) throw error;
      }
      await sleep(pause);
    }
  }

  private send(method: string, path: string, { headers, json, upload, receive }: Call): Promise<Answer> {
    const { url, user, password } = this.connection;
    return exchange(new URL(`${url.pathname.replace(/\/+$/, '')}/api/v1${path}`, url), {
      method,
      headers: {
        authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`,
        ...(json !== undefined && { 'content-type': 'application/json' }),
        ...(upload && { 'content-type': 'application/octet-stream', 'content-length': upload.size }),
        ...headers,
      },
      body: upload ? upload.open() : JSON.stringify(json),
      receive,
      silenceMs: SILENCE_MS + Math.ceil((upload?.size ?? 0) / SLOW_DISK_BYTES_PER_MS),
    });
  }

  private interpret({ status, headers, text }: Answer): unknown {
    const { url, user } = this.connection;
    const content = parseObject(text);
    if (content && status < 300 && headers['x-chancery-node']) return content;
    const detail = typeof content?.detail === 'string' ? content.detail : undefined;
    if (PASSING_STATUSES.includes(status)) throw new Unavailable(detail ?? `${url.origin} answered ${status}.`);
    if (!detail)
      throw new CommandError(`${url.href} answered ${status}, but not as Chancery does. Check CHANCERY_URL.`);
    if (status === 401)
      throw new Refusal(status, `Cannot sign in as ${user}: ${detail} Check CHANCERY_USER and CHANCERY_PASSWORD.`);
    throw new Refusal(status, detail);
  }
}
