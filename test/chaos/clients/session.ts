import { createHash } from 'node:crypto';
import { succeeded, type Answer, type Api, type Call } from '../api.js';
import type { History } from '../history.js';

export const READERS = ['reader1', 'reader2'];
export const USERS = ['admin', ...READERS];

export interface Named {
  name: string;
  id: string;
}

export const sha256Of = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex');

/** Requests through the balancer, noted in the history. */
export class Session {
  constructor(
    private readonly api: Api,
    readonly history: History,
  ) {}

  /** Notes a failure, unless its status or code is one that the caller has a meaning for. */
  async send(method: string, path: string, call?: Call, meaningful: (number | string)[] = []): Promise<Answer> {
    const at = performance.now();
    const answer = await this.api.send(method, path, call);
    const { status, code, node } = answer;
    if (!succeeded(answer) && !meaningful.some((meant) => meant === status || meant === code))
      this.history.failures.push({ at, request: `${method} ${path}`, status, code, node });
    return answer;
  }

  async search(user: string, words: string[], within?: Named): Promise<boolean> {
    const start = performance.now();
    const path = `/search?limit=100&q=${words.join('+')}${within ? `&within=${within.id}` : ''}`;
    const answer = await this.send('GET', path, { user });
    if (!succeeded(answer)) return false;
    const { total, hits } = answer.json<{ total: number; hits: { item: Named }[] }>();
    this.history.searches.push({
      ...{ start, end: performance.now(), user, node: answer.node, words, within: within?.name },
      ...{ total, hits: hits.map(({ item }) => item.name) },
    });
    return true;
  }

  async download(user: string, { name, id }: Named): Promise<void> {
    const start = performance.now();
    const answer = await this.send('GET', `/items/${id}/content`, { user }, [404, 'content-missing']);
    const bytesMissing = answer.code === 'content-missing';
    if (!succeeded(answer) && answer.status !== 404 && !bytesMissing) return;
    const sha256 = succeeded(answer) ? sha256Of(answer.bytes) : null;
    this.history.downloads.push({ start, end: performance.now(), user, node: answer.node, name, sha256, bytesMissing });
  }
}
