import { setTimeout as sleep } from 'node:timers/promises';
import { onCleanup } from '../../support/cleanup.js';
import { ADMIN_PASSWORD } from '../../support/client.js';
import { waitFor } from '../../support/wait-for.js';
import { Api } from '../api.js';
import { Dice } from '../dice.js';
import { History } from '../history.js';
import { READERS, Session, USERS } from './session.js';
import { Writer } from './writer.js';

const WRITERS = 4;
const ONLOOKERS = 2;
const PAUSE_MS = 40;
const PAGE_PAUSE_MS = 2_000;

export interface LoadOptions {
  seed: number;
  /** How long a client waits for an answer. */
  patienceMs: number;
  /** Also uploads files whose text a job must extract. */
  extraction: boolean;
}

/** The clients: writers, and onlookers who read the writers' items while these change. */
export class Load {
  readonly history = new History();
  private running = false;
  private readonly session: Session;
  private writers: Writer[] = [];
  private loops: Promise<void>[] = [];

  constructor(
    private readonly url: string,
    private readonly options: LoadOptions,
  ) {
    this.session = new Session(new Api(url, options.patienceMs), this.history);
    onCleanup(() => (this.running = false));
  }

  async start(): Promise<void> {
    const api = new Api(this.url);
    for (const name of READERS) await api.must('POST', '/users', { body: { name, password: ADMIN_PASSWORD } });
    const names = Array.from({ length: WRITERS }, (_, n) => `w${n}`);
    this.writers = names.map((name) => new Writer(name, this.session, this.diceOf(name), () => !this.running));
    await Promise.all(this.writers.map((writer) => writer.setUp()));
    this.resume();
  }

  resume(): void {
    this.running = true;
    for (const writer of this.writers) this.repeat(PAUSE_MS, () => writer.step());
    for (let n = 0; n < ONLOOKERS; n++) {
      const dice = this.diceOf(`onlooker ${n}`);
      this.repeat(PAUSE_MS, () => dice.pick(this.writers)[dice.pick(['search', 'download'] as const)](dice));
    }
    if (this.options.extraction) this.repeat(PAGE_PAUSE_MS, (n) => this.uploadPage(n));
  }

  /** Waits for that many more acknowledged writes. */
  async progress(writes: number): Promise<void> {
    const acknowledged = (): number => this.history.writes.filter(({ outcome }) => outcome === 'acknowledged').length;
    const goal = acknowledged() + writes;
    await waitFor(`${writes} more writes are acknowledged`, () => acknowledged() >= goal, { timeoutMs: 120_000 });
  }

  async stop(): Promise<void> {
    this.running = false;
    await Promise.all(this.loops);
  }

  /** Every batch as every user. The balancer spreads these over the nodes. */
  async searchEverything(): Promise<void> {
    await Promise.all(
      this.writers.map(async ({ batches }) => {
        for (const batch of batches)
          for (const user of USERS) await waitFor('a search is answered', () => this.session.search(user, [batch]));
      }),
    );
  }

  private diceOf(client: string): Dice {
    return new Dice(`${client} ${this.options.seed}`);
  }

  private async uploadPage(n: number): Promise<void> {
    const body = Buffer.from(`<!doctype html><html><body><p>The text of page ${n}.</p></body></html>`);
    await this.session.send('PUT', `/files/pages/${n}.html`, { body });
  }

  private repeat(pauseMs: number, step: (n: number) => Promise<void>): void {
    const loop = async (): Promise<void> => {
      for (let n = 0; this.running; n++) await step(n).then(() => sleep(pauseMs));
    };
    this.loops.push(loop());
  }
}
