import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage } from '#libs/platform';
import { waitFor } from '../support/wait-for.js';
import { Api } from './api.js';
import { checkAnswers } from './checks/answers.js';
import { checkAgainstRebuild, checkDigests } from './checks/digests.js';
import { extractionEnds } from './checks/extraction.js';
import { checkBlobs, checkRows } from './checks/stored.js';
import { checkTicks, ticksRun } from './checks/ticks.js';
import type { Violation } from './checks/violation.js';
import { checkWork } from './checks/work.js';
import { Load, type LoadOptions } from './clients/load.js';
import { Dice } from './dice.js';
import { faultNamed } from './faults.js';
import type { PlannedFault } from './plan.js';
import { membersOf, type Rig, type RigNode } from './rig/rig.js';

const WRITES_AFTER_A_FAULT = 30;

interface TrialOptions extends LoadOptions {
  /** Sweeps with no grace period, and snapshots and prunes the log every few seconds. */
  eagerUpkeep: boolean;
  say: (text: string) => void;
}

/** A cluster under load, what was done to it, and the verdict. */
export class Trial {
  readonly load: Load;
  readonly faults: string[] = [];
  ticks = 0;
  private readonly noticed: Violation[] = [];
  private readonly api: Api;

  constructor(
    readonly rig: Rig,
    private readonly options: TrialOptions,
  ) {
    this.load = new Load(rig.url, options);
    this.api = new Api(rig.url);
  }

  get failed(): boolean {
    return this.noticed.length > 0;
  }

  async start(): Promise<void> {
    await this.schedule('check-disk-space', '* * * * * *');
    if (this.options.eagerUpkeep) {
      const body = { 'datastore.sweep.grace.seconds': 0, 'change.log.retention.seconds': 20 };
      await this.api.must('PATCH', '/settings', { body });
      await this.schedule('sweep-blobs', '*/7 * * * * *');
      await this.schedule('snapshot-index', '*/15 * * * * *');
      await this.schedule('prune-log', '*/10 * * * * *');
    }
    await this.load.start();
    await this.load.progress(WRITES_AFTER_A_FAULT);
  }

  /** With the time that the history has. */
  say(text: string): void {
    this.options.say(`${(performance.now() / 1000).toFixed(1).padStart(7)} s  ${text}`);
  }

  note(fault: string, details: string): void {
    this.faults.push(fault);
    this.say(`${fault} (${details})`);
  }

  notice(violations: Violation[]): void {
    this.noticed.push(...violations);
  }

  /** Injects and mends the faults of one round. */
  async suffer(round: PlannedFault[]): Promise<void> {
    await this.expectRecovery(async () => {
      const nodes = await this.nodesMasterFirst();
      const suffered = round.map(async ({ name, rank, delayMs, holdMs, seed }) => {
        const [fault, node] = [faultNamed(name), nodes[rank]];
        await sleep(delayMs);
        this.note(name, `${fault.subject ? '' : `${node.member.name}, `}${(holdMs / 1000).toFixed(1)} s`);
        const mend = await fault.inject({ rig: this.rig, node, dice: new Dice(seed) });
        await sleep(holdMs);
        await mend();
      });
      await Promise.allSettled(suffered);
      await Promise.all(suffered);
    });
  }

  /** After `work`, writes must be acknowledged again, and all nodes must hold the same index. */
  async expectRecovery(work: () => Promise<void>): Promise<void> {
    const recover = async (): Promise<Violation[]> => {
      await work();
      await this.load.progress(WRITES_AFTER_A_FAULT);
      return checkDigests(this.rig);
    };
    this.notice(await recover().catch(noRecovery));
  }

  /** Lets the clients go on for a while if a short run has not yet done enough. The verdict says if that is in vain. */
  async enoughWork(): Promise<void> {
    const done = async (): Promise<boolean> =>
      checkWork(this.load.history, this.faults.length, (await ticksRun(this.rig)).length).length === 0;
    await waitFor('enough is done', done, { intervalMs: 250 }).catch(() => undefined);
  }

  /** Stops the clients, and checks everything. */
  async verdict(): Promise<Violation[]> {
    const { rig, load } = this;
    await load.stop();
    const ticks = await ticksRun(rig);
    this.ticks = ticks.length;
    const work = checkWork(load.history, this.faults.length, ticks.length);
    const checks = [
      () => load.searchEverything().then(() => []),
      () => extractionEnds(rig).then(() => []),
      () => checkRows(rig, load.history),
      () => checkBlobs(rig),
      () => checkDigests(rig),
      () => checkAgainstRebuild(rig),
    ];
    const found: Violation[] = [];
    for (const check of checks) found.push(...(await check().catch(noRecovery)));
    const crashes = membersOf(rig).flatMap(({ crashes }) => crashes);
    return [
      ...this.noticed,
      ...found,
      ...checkAnswers(load.history),
      ...checkTicks(ticks),
      ...crashes.map((detail): Violation => ({ kind: 'crash', detail })),
      ...work,
    ];
  }

  private schedule(job: string, schedule: string): Promise<void> {
    return this.api.must('PATCH', `/cron/jobs/${job}`, { body: { schedule } });
  }

  private async nodesMasterFirst(): Promise<RigNode[]> {
    const status = this.api.must<{ master: string | null }>('GET', '/cluster');
    const { master } = await status.catch(() => ({ master: null }));
    return this.rig.nodes.toSorted((a, b) => Number(b.member.name === master) - Number(a.member.name === master));
  }
}

const noRecovery = (error: unknown): Violation[] => [{ kind: 'no-recovery', detail: errorMessage(error) }];
