import { setTimeout as sleep } from 'node:timers/promises';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Bus, Mastership, Membership } from '#libs/cluster';
import { Datastore } from '#libs/datastore';
import { ExtractionJobs } from '#libs/extraction';
import { SigninCache, Users } from '#libs/identity';
import { Jobs } from '#libs/jobs';
import { BuiltInJobs } from '#libs/maintenance';
import { errorCode, log, NodeIdentity, StartupError, withDeadline, type Settings } from '#libs/platform';
import { Plugins } from '#libs/plugins';
import { Previews } from '#libs/previews';
import { ReplicationSchedule } from '#libs/replication';
import { Roots } from '#libs/repository';
import { CronRunner } from '#libs/scheduler';
import { Scripts } from '#libs/scripting';
import { IndexKeeper } from '#libs/search';
import { RuntimeSettings } from '#libs/settings';
import { WorkflowClock } from '#libs/workflow';
import { Readiness } from './http/readiness.js';
import { createServer } from './http/server.js';
import { nodeModule } from './node.module.js';

const STEP_PATIENCE_MS = 10_000;

export interface RunningNode {
  stop(): Promise<void>;
}

async function listen(app: NestFastifyApplication, settings: Settings): Promise<void> {
  const [host, port] = [settings.get('host'), settings.get('port')];
  try {
    await app.listen(port, host);
  } catch (error) {
    if (!errorCode(error)) throw error;
    throw new StartupError(`Cannot listen on ${host}, port ${port}: ${errorCode(error)}. Check host and port.`);
  }
}

/** One step that fails or hangs, say with the database down, does not keep the node from stopping. */
async function step(name: string, work: Promise<unknown> | undefined, patienceMs = STEP_PATIENCE_MS): Promise<void> {
  const late = (): Error => new Error(`It took over ${patienceMs / 1000} s.`);
  await withDeadline(Promise.resolve(work), patienceMs, late).catch((err: unknown) =>
    log.warn({ err }, `${name} failed`),
  );
}

async function stop(app: NestFastifyApplication, settings: Settings): Promise<void> {
  log.info('Stopping');
  app.get(Readiness).drain();
  const drainSeconds = settings.get('shutdown.drain.seconds') ?? (settings.get('cluster.enabled') ? 3 : 0);
  const resigning = Promise.all([
    step('Ending cron jobs', app.get(CronRunner).stop()),
    step('Stopping the workflow clock', app.get(WorkflowClock).stop()),
    step('Giving up the lease', app.get(Mastership).stop()),
    step('Announcing the stop', app.get(Membership).announceLeaving()),
  ]);
  await sleep(drainSeconds * 1000);
  await step('Finishing requests', app.close(), settings.get('shutdown.timeout.seconds') * 1000);
  app.get(Scripts).stop();
  await Promise.all([
    resigning,
    step('Ending jobs', Promise.all([app.get(Jobs).stop(), app.get(ExtractionJobs).stop(), app.get(Previews).stop()])),
    step('Saving the index', app.get(IndexKeeper).stop(), 6 * STEP_PATIENCE_MS),
  ]);
  await step('Leaving the cluster', app.get(Membership).leave());
  await step('Closing the broker connection', app.get(Bus).broker?.stop());
  app.get(SigninCache).stop();
  app.get(Plugins).stop();
  log.info('Stopped');
}

/** Returns once the node listens. It reports "ready" when it also has its index. */
export async function startNode(settings: Settings): Promise<RunningNode> {
  log.level = settings.get('log.level');
  const node = await NodeIdentity.load(settings);
  log.setBindings({ node: node.name });
  const app = await createServer(await nodeModule(settings, node), settings, node);

  await app.get(Datastore).start();
  await app.get(Jobs).migrate();
  await app.get(RuntimeSettings).start();
  await app.get(Bus).broker?.start();
  await app.get(Membership).join();
  await app.get(Users).ensureAdmin();
  await app.get(Roots).createCommon();
  await app.get(BuiltInJobs).register();
  await app.get(ReplicationSchedule).start();
  await listen(app, settings);
  app.get(IndexKeeper).start();
  app.get(Jobs).start();
  await app.get(Mastership).start();
  app.get(CronRunner).start();
  app.get(WorkflowClock).start();
  log.info({ url: await app.getUrl(), installationId: node.installationId }, 'Listening');
  return { stop: () => stop(app, settings) };
}
