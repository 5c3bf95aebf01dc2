import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { log, Problem } from '#libs/platform';
import { RuntimeSettings } from '#libs/settings';
import { Bus } from './bus.js';
import { Membership } from './membership.js';

const TOPIC = 'configuration';
const PATIENCE_MS = 50_000;

/** For changes of configuration that must hold for reads too, which do not look for them as writes do. */
@Injectable()
export class Rollout {
  constructor(
    private readonly bus: Bus,
    private readonly membership: Membership,
    private readonly runtimeSettings: RuntimeSettings,
  ) {
    membership.reportWith(() => ({ generations: runtimeSettings.generations }));
    runtimeSettings.onApplied(() => membership.reportNow());
    bus.on(TOPIC, () => {
      runtimeSettings.refresh().catch((err: unknown) => log.debug({ err }, 'A new configuration was not read'));
    });
  }

  /** Returns when every live node has applied that generation of the subject, or a later one. */
  async complete(subject: string, generation: number): Promise<void> {
    this.bus.publish(TOPIC, {});
    await this.runtimeSettings.refresh();
    for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(50)) {
      const behind = (await this.membership.nodes()).filter(({ up, report }) => {
        const generations = (report.generations ?? {}) as Record<string, number | undefined>;
        return up && (generations[subject] ?? 0) < generation;
      });
      if (behind.length === 0) return;
      if (Date.now() > deadline) {
        throw new Problem(
          'busy',
          `The change is stored, but ${behind.map(({ name }) => name).join(', ')} has not applied it yet.`,
        );
      }
    }
  }
}
