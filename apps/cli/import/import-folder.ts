import { writeFile } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { errorMessage, isAdmin, type Actor } from '#libs/platform';
import { Api } from '../client/api.js';
import type { Connection } from '../client/connection.js';
import { Lanes } from '../client/lanes.js';
import { itemAt, parseRemotePath } from '../client/paths.js';
import { Progress } from '../client/progress.js';
import { CommandError } from '../command-error.js';
import { readConventions } from '../sidecars/conventions.js';
import { counted } from '../terminal.js';
import { Aftercare } from './aftercare.js';
import { Destination } from './destination.js';
import { Report } from './report.js';
import { scan } from './scan.js';
import { bundledSources, countFiles, hasMetadata, hasSidecars, plainSources, type Source } from './sources.js';
import { Transfer } from './transfer.js';

const ITEMS_NAMED = 5;

export interface ImportOptions {
  to: string;
  parallel: number;
  /** In seconds. */
  retryFor: number;
  followLinks?: boolean;
  dryRun?: boolean;
  plain?: boolean;
  newUuids?: boolean;
  timeZone?: string;
  charset?: string;
  /** A file for the whole report. */
  report?: string;
}

async function findSources(folder: string, options: ImportOptions): Promise<Source[]> {
  if (options.charset !== undefined && !iconv.encodingExists(options.charset)) {
    throw new CommandError('--charset must name an encoding, such as windows-1251 or Shift_JIS.');
  }
  const entries = await scan(folder, options).catch((error: unknown) => {
    throw new CommandError(`Cannot read the folder ${folder} (${errorMessage(error)}).`);
  });
  return options.plain ? plainSources(entries) : bundledSources(entries);
}

async function save(file: string | undefined, lines: string[]): Promise<void> {
  if (file === undefined) return;
  await writeFile(file, lines.map((line) => `${line}\n`).join('')).catch((error: unknown) => {
    throw new CommandError(`Cannot write the report to ${file} (${errorMessage(error)}).`);
  });
}

/** Copies what is in `folder` to a folder on the server. Returns whether every item is there. */
export async function importFolder(connection: Connection, folder: string, options: ImportOptions): Promise<boolean> {
  const started = performance.now();
  const path = parseRemotePath(options.to, '--to');
  const impatient = new Api(connection);
  // A wrong address or password is told at once, and costs one sign-in attempt.
  await itemAt(impatient, path);

  const api = new Api(connection, options.retryFor * 1000);
  const run = { api, lanes: new Lanes(options.parallel, impatient), progress: new Progress(), report: new Report() };
  const { lanes, progress, report } = run;
  const conventions = await readConventions(api, options.timeZone);
  const sources = await findSources(folder, options);
  if (hasMetadata(sources)) {
    if (!isAdmin(await api.get<Actor>('/me'))) {
      throw new CommandError(
        `${folder} holds sidecars or version files, which only an administrator may import. ` +
          '--plain imports them as ordinary files.',
      );
    }
    progress.note(`This is OpenKM's format. Times that name no zone are read in ${conventions.timeZone.name}.`);
  }
  await save(options.report, []);

  const aftercare = new Aftercare(run);
  const transfer = new Transfer(run, aftercare, { ...options, ...conventions, expectsSidecars: hasSidecars(sources) });
  const into = await new Destination(api).folderAt(path, options.dryRun);
  const total = countFiles(sources);
  await progress.during(options.dryRun ? 'Checking' : 'Importing', total, () => transfer.copy(sources, into));
  if (!options.dryRun) await progress.during('Indexing', aftercare.count, () => aftercare.finish());

  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const summary = options.dryRun
    ? `${counted(total, 'file')} in a dry run, which has stored nothing: ${report.summary}.`
    : `${counted(total, 'file')} in ${seconds} s: ${report.summary}.`;
  console.log([...report.lines(ITEMS_NAMED), summary].join('\n'));
  await save(options.report, [...report.lines(), summary]);
  if (lanes.stoppedBy)
    throw new CommandError(`The import stopped early: ${lanes.stoppedBy} Run the same command to resume.`);
  return report.counts.failed === 0;
}
