import { Command, InvalidArgumentError } from 'commander';
import { StartupError } from '#libs/platform';
import { Api } from './client/api.js';
import { readConnection } from './client/connection.js';
import { search, type SearchOptions } from './client/search.js';
import { status } from './client/status.js';
import { CommandError } from './command-error.js';
import type { ExportOptions } from './export/export-folder.js';
import type { ImportOptions } from './import/import-folder.js';
import { installation } from './launcher/installation.js';
import { launch } from './launcher/launch.js';
import { startLocalCluster, startSingleNode } from './launcher/topologies.js';
import { newPlugin } from './new-plugin.js';
import { printable } from './terminal.js';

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

program
  .command('backup')
  .description('bring the backup in a folder up to date with CHANCERY_HOME, whether that runs or not')
  .argument('<dir>', 'a new or empty folder, or that of the last backup')
  .option('--recheck', 'also read what the folder holds already, and replace what is damaged')
  .action(async (folder: string, options: { recheck?: boolean }) => {
    const { backup } = await import('./upkeep/backup.js');
    if (!(await backup(folder, options))) process.exitCode = 1;
  });

program
  .command('restore')
  .description('restore a backup into an empty CHANCERY_HOME and its own database, or that of CHANCERY_DATABASE_URL')
  .argument('<dir>', "the backup's folder")
  .action(async (folder: string) => {
    const { restore } = await import('./upkeep/restore.js');
    if (!(await restore(folder))) process.exitCode = 1;
  });

program
  .command('verify')
  .description('check the stored files and the search indexes of CHANCERY_HOME, and name each damaged document')
  .action(async () => {
    const { verify } = await import('./upkeep/verify.js');
    if (!(await verify())) process.exitCode = 1;
  });

/** A command that moves a whole tree. */
const transferCommand = (name: string): Command =>
  program
    .command(name)
    .argument('<dir>', 'the local folder')
    .option('--parallel <count>', 'how many requests at once', wholeNumber(1, 64), 8)
    .option(
      '--retry-for <seconds>',
      'how long to keep trying when the server does not answer',
      wholeNumber(0, 86_400),
      60,
    )
    .option('--time-zone <zone>', "of the OpenKM server, for the times in sidecars (default: this machine's)");

transferCommand('import')
  .description('copy a folder, or an export of OpenKM, to the server; run it again to resume or to catch up')
  .option('--to <path>', 'the folder on the server, created if missing', '/')
  .option('--dry-run', 'report what would happen, and store nothing')
  .option('--report <file>', 'write the report there too, with every item that it concerns')
  .option('--charset <name>', 'of sidecars and file names that are not Unicode (default: windows-1252)')
  .option('--new-uuids', 'give the items new UUIDs, in place of those in their sidecars')
  .option('--plain', 'take sidecars and version files for ordinary files')
  .option('--follow-links', 'import what symbolic links lead to')
  .action(async (folder: string, options: ImportOptions) => {
    const { importFolder } = await import('./import/import-folder.js');
    if (!(await importFolder(await readConnection(), folder, options))) process.exitCode = 1;
  });

transferCommand('export')
  .description("write a folder of the server to disk in OpenKM's format, with history, metadata and permissions")
  .option('--from <path>', 'the folder on the server', '/')
  .option('--no-history', 'write only the current version of each document')
  .action(async (folder: string, options: ExportOptions) => {
    const { exportFolder } = await import('./export/export-folder.js');
    if (!(await exportFolder(await readConnection(), folder, options))) process.exitCode = 1;
  });

program
  .command('search')
  .description('find documents')
  .argument('<query...>', 'words, "a phrase" or a prefix*')
  .option('--limit <count>', 'how many hits to show', wholeNumber(1, 1000), 20)
  .option('--offset <count>', 'how many hits to skip', wholeNumber(0, Number.MAX_SAFE_INTEGER), 0)
  .option('--json', "print the server's answer")
  .action(async (words: string[], options: SearchOptions) =>
    search(new Api(await readConnection()), words.join(' '), options),
  );

program
  .command('status')
  .description('show the nodes, the master and how far each index is')
  .option('--json', "print the server's answer")
  .action(async (options: { json?: boolean }) => status(new Api(await readConnection()), options));

program
  .command('plugin')
  .description('write plugins')
  .command('new')
  .description('write a working plugin to start from')
  .argument('<kind>', 'such as action, rest or report')
  .option('--name <name>', "the plugin's name, and its file's")
  .option('--dir <dir>', 'where to write it', '.')
  .action(newPlugin);

program.addHelpText(
  'after',
  '\nimport, export, search and status read CHANCERY_URL, CHANCERY_USER and CHANCERY_PASSWORD.',
);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommandError) console.error(printable(error.message));
  else if (error instanceof StartupError) console.error(error.message);
  else throw error;
  process.exitCode = 1;
}
