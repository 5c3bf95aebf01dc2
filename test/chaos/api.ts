import { Agent, request, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { errorCode } from '#libs/platform';
import { ADMIN_PASSWORD } from '../support/client.js';

export interface Call {
  user?: string;
  /** Sent as JSON, unless it is bytes. */
  body?: object;
  headers?: Record<string, string>;
}

export interface Answer {
  /** 0 if no whole answer came. */
  status: number;
  /** The problem's code, or why there was no answer. */
  code?: string;
  node?: string;
  bytes: Buffer;
  json<T>(): T;
}

const answerOf = (status: number, bytes: Buffer, more: Partial<Answer>): Answer => ({
  status,
  bytes,
  json: <T>() => JSON.parse(bytes.toString()) as T,
  ...more,
});

export const succeeded = ({ status }: Pick<Answer, 'status'>): boolean => status >= 200 && status < 300;

/** Requests under /api/v1, none of which is ever repeated unasked. All users have the password of `admin`. */
export class Api {
  private readonly agent = new Agent({ keepAlive: true, timeout: 30_000 });

  constructor(
    private readonly url: string,
    private readonly patienceMs = 60_000,
  ) {}

  async send(method: string, path: string, { user = 'admin', body, headers }: Call = {}): Promise<Answer> {
    const isJson = body && !Buffer.isBuffer(body);
    const signal = AbortSignal.timeout(this.patienceMs);
    const options = {
      ...{ method, signal, agent: this.agent, auth: `${user}:${ADMIN_PASSWORD}` },
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
    };
    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) =>
        request(`${this.url}/api/v1${path}`, options, resolve)
          .on('error', reject)
          .end(isJson ? JSON.stringify(body) : body),
      );
      const node = response.headers['x-chancery-node'] as string | undefined;
      const answer = answerOf(response.statusCode!, await buffer(response), { node });
      const isProblem = response.headers['content-type']?.includes('problem+json');
      return isProblem ? { ...answer, code: answer.json<{ code: string }>().code } : answer;
    } catch (error) {
      return answerOf(0, Buffer.alloc(0), { code: signal.aborted ? 'timeout' : errorCode(error) });
    }
  }

  /** Throws unless it succeeds. */
  async must<T = void>(method: string, path: string, call?: Call): Promise<T> {
    const answer = await this.send(method, path, call);
    if (!succeeded(answer)) throw new Error(`${method} ${path}: ${answer.status} ${answer.code}`);
    return answer.bytes.length > 0 ? answer.json<T>() : (undefined as T);
  }
}
