import { Command, InvalidArgumentError } from 'commander';
import { StartupError } from '#libs/platform';
import { installation } from './launcher/installation.js';
import { launch } from './launcher/launch.js';
import { startLocalCluster, startSingleNode } from './launcher/topologies.js';

const MAX_LOCAL_NODES = 16;

const wholeNumber = (min: number, max: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
};

const program = new Command('chancery').description('A clustered document repository.').version(installation.version);

program
  .command('start')
  .description('run one node, with its own PostgreSQL, on CHANCERY_HOME')
  .action(() => launch(startSingleNode));

program
  .command('cluster')
  .description('run a cluster on this machine, with its own PostgreSQL, RabbitMQ, Redis and HAProxy')
  .option('--nodes <count>', 'how many nodes', wholeNumber(1, MAX_LOCAL_NODES), 3)
  .action(({ nodes }: { nodes: number }) => launch((context) => startLocalCluster(context, nodes)));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof StartupError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
