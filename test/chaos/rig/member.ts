import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, unlessMissing, withDeadline } from '#libs/platform';
import { processesIn, sendSignal } from '../../../apps/cli/launcher/processes.js';
import type { Service } from '../../../apps/cli/launcher/service.js';
import { Supervisor } from '../../../apps/cli/launcher/supervisor.js';
import { onCleanup } from '../../support/cleanup.js';

const START_PATIENCE_MS = 180_000;

/** One process of the rig, run as the launcher runs it. Once killed or stopped, it stays away until it is started. */
export class Member<S extends Service = Service> {
  /** How it ended, each time that nobody had asked it to. */
  readonly crashes: string[] = [];
  private supervisor?: Supervisor;
  private retired = false;

  constructor(
    readonly service: S,
    readonly folder: string,
  ) {
    onCleanup(() => {
      this.retired = true;
      return this.stop();
    });
  }

  get name(): string {
    return this.service.name;
  }

  get running(): boolean {
    return Boolean(this.supervisor);
  }

  /** Tries again while it refuses, as a node does whose mount is missing. */
  async start(): Promise<void> {
    const deadline = Date.now() + START_PATIENCE_MS;
    const late = (): Error => new Error(`It was not ready within ${START_PATIENCE_MS / 1000} s.`);
    while (!this.retired) {
      const supervisor = (this.supervisor = new Supervisor(this.folder));
      try {
        await withDeadline(supervisor.start(this.service), deadline - Date.now(), late);
        supervisor.on('notice', (text) => text.startsWith('Started') || this.crashes.push(text));
        return;
      } catch (cause) {
        if (Date.now() >= deadline) throw new Error(`${this.name} did not start. ${errorMessage(cause)}`, { cause });
        await sleep(1_000);
      }
    }
  }

  async stop(): Promise<void> {
    const { supervisor } = this;
    this.supervisor = undefined;
    await supervisor?.stop();
  }

  kill(): Promise<void> {
    this.signal('SIGKILL');
    return this.stop();
  }

  /** Also reaches PostgreSQL's backends, each of which has a process group of its own. */
  signal(signal: NodeJS.Signals): void {
    const pid = this.supervisor?.pid(this.name);
    if (!pid) return;
    sendSignal(-pid, signal);
    if (this.name !== 'postgres') return;
    for (const backend of processesIn(join(this.service.cwd!, 'data'), 'postgres')) sendSignal(backend.pid, signal);
  }

  /** Of all its runs. */
  async log(): Promise<string> {
    const path = join(this.folder, 'logs', `${this.name}.log`);
    return (await Promise.all([`${path}.1`, path].map((file) => unlessMissing(readFile(file, 'utf8'))))).join('');
  }
}
