import { setTimeout as sleep } from 'node:timers/promises';
import { succeeded, type Answer, type Call } from '../api.js';
import type { ItemState, Write } from '../history.js';
import type { Named, Session } from './session.js';

export interface Request extends Call {
  method: string;
  path: string;
}

const CONFLICTS = [404, 409, 412];
const RETRY_PAUSE_MS = 200;

const isRefusal = ({ status }: Answer): boolean => (status >= 400 && status < 500) || status === 507;

function begin({ history }: Session, verb: Write['verb'], name: string, state: ItemState | null): Write {
  const write: Write = { verb, name, state, outcome: 'open', start: performance.now(), end: Infinity };
  history.writes.push(write);
  return write;
}

function conclude(write: Write, answer: Answer): void {
  const end = performance.now();
  if (succeeded(answer)) Object.assign(write, { outcome: 'acknowledged', end });
  else if (isRefusal(answer)) Object.assign(write, { outcome: 'refused', end, status: answer.status });
}

/**
 * An item that one client writes to. Each write names the revision that it builds on, so one that arrives late cannot
 * pass those that follow it, and a lost one is noticed by the next.
 */
export class OwnedItem implements Named {
  /** No more writes: it is gone, or its last one is open. */
  closed = false;

  private constructor(
    private readonly session: Session,
    readonly name: string,
    readonly id: string,
    public state: ItemState,
    private revision?: number,
  ) {}

  /** A creation that gets no answer stays open for ever. */
  static async create(session: Session, name: string, state: ItemState, request: Request): Promise<OwnedItem | void> {
    const write = begin(session, 'create', name, state);
    const answer = await session.send(request.method, request.path, request, CONFLICTS);
    conclude(write, answer);
    if (!succeeded(answer)) return;
    const { id, revision } = answer.json<{ id: string; revision: number }>();
    return new OwnedItem(session, name, id, state, revision);
  }

  /** Without an answer, asks and tries again until `givesUp`. */
  async change(verb: Write['verb'], state: ItemState | null, request: Request, givesUp: () => boolean): Promise<void> {
    const base = (this.revision ??= (await this.currentRevision()) ?? undefined);
    if (base === undefined) return;
    const call = { ...request, headers: { 'if-match': `"${base}"` } };
    const send = (): Promise<Answer> => this.session.send(request.method, request.path, call, CONFLICTS);

    const write = begin(this.session, verb, this.name, state);
    let answer = await send();
    conclude(write, answer);
    while (write.outcome === 'open' && !givesUp()) {
      await sleep(RETRY_PAUSE_MS);
      const revision = await this.currentRevision();
      if (revision === undefined) continue;
      if (revision !== base) Object.assign(write, { outcome: 'confirmed', end: performance.now() });
      // A refusal of this try says nothing of the earlier ones.
      else if (succeeded((answer = await send()))) conclude(write, answer);
    }

    if (write.status === 507) return;
    if (!state || write.outcome === 'open' || write.outcome === 'refused') this.closed = true;
    else this.state = state;
    this.revision = answer.status === 200 ? answer.json<{ revision: number }>().revision : undefined;
  }

  /** Null if it is gone, and undefined without an answer. */
  private async currentRevision(): Promise<number | null | undefined> {
    const answer = await this.session.send('GET', `/items/${this.id}`, {}, [404]);
    if (answer.status === 404) return null;
    return succeeded(answer) ? answer.json<{ revision: number }>().revision : undefined;
  }
}
