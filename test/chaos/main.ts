import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { errorMessage } from '#libs/platform';
import { installation } from '../../apps/cli/launcher/installation.js';
import { requirePrograms } from '../../apps/cli/launcher/programs.js';
import { cleanUp } from '../support/cleanup.js';
import { FAULT_NAMES } from './faults.js';
import { keepEvidence, reportOf } from './report.js';
import { SABOTAGE, type SabotageName } from './sabotage.js';
import { faults } from './scenarios/faults.js';
import { rollingRestart } from './scenarios/rolling-restart.js';
import type { ScenarioOptions } from './scenarios/scenario.js';
import { standby } from './scenarios/standby.js';

const SCENARIOS = { faults, 'rolling-restart': rollingRestart, standby };
/** The documents of a longer run would fill the small volume. */
const MOST_MINUTES = 120;
const DEFAULT_MINUTES = 5;

interface Flags extends Partial<ScenarioOptions> {
  seed: number;
  scenario: keyof typeof SCENARIOS;
  break?: SabotageName;
}

const wholeUpTo = (most: number) => (text: string) => {
  if (!/^\d+$/.test(text) || Number(text) > most) throw new InvalidArgumentError(`Give a whole number up to ${most}.`);
  return Number(text);
};

const flags = new Command('npm run chaos --')
  .description('Puts a private cluster on loopback through faults under load, and checks what it promised.')
  .option('--seed <n>', "decides the faults and the clients' choices", wholeUpTo(2 ** 32), 1)
  .option('--minutes <n>', `start no fault after that (${DEFAULT_MINUTES}, unless --faults)`, wholeUpTo(MOST_MINUTES))
  .option('--faults <n>', 'stop after that many', wholeUpTo(10_000))
  .addOption(new Option('--only <faults...>', 'use only these kinds').choices(FAULT_NAMES))
  .addOption(new Option('--scenario <name>', 'what to do').choices(Object.keys(SCENARIOS)).default('faults'))
  .addOption(new Option('--break <name>', 'then break a promise, so that it fails').choices(Object.keys(SABOTAGE)))
  .parse()
  .opts<Flags>();

async function run(): Promise<number> {
  requirePrograms('haproxy', 'rabbitmq-server', 'redis-server');
  console.log(`Starting a cluster for the scenario "${flags.scenario}" with seed ${flags.seed}`);
  const minutes = flags.faults === undefined ? DEFAULT_MINUTES : MOST_MINUTES;
  const trial = await SCENARIOS[flags.scenario]({ minutes, faults: Infinity, ...flags, say: console.log });
  await trial.enoughWork();
  if (flags.break) {
    trial.say(`Breaking a promise: ${flags.break}`);
    await SABOTAGE[flags.break](trial);
  }
  trial.say('Checking');
  const violations = await trial.verdict();
  const folder = join(installation.root, '.cache/chaos', `${flags.scenario}-${flags.seed}`);
  await keepEvidence(folder, trial, violations);
  console.log(`\n${reportOf(trial, violations)}\nThe history and the logs are in ${folder}`);
  return violations.length > 0 ? 1 : 0;
}

const interrupted = new Promise<number>((resolve) => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(130));
  // The servers are detached, and would outlive a process that just ended.
  process.on('uncaughtException', (error) => {
    console.error(error);
    resolve(2);
  });
});
const status = await Promise.race([run(), interrupted]).catch((error: unknown) => {
  console.error(errorMessage(error));
  return 2;
});
await cleanUp();
process.exit(status);
