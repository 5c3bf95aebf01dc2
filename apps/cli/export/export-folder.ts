import { mkdir, readdir } from 'node:fs/promises';
import { errorMessage } from '#libs/platform';
import { Api } from '../client/api.js';
import type { Connection } from '../client/connection.js';
import { Lanes } from '../client/lanes.js';
import { asFolder, itemAt, parseRemotePath } from '../client/paths.js';
import { Progress } from '../client/progress.js';
import { CommandError } from '../command-error.js';
import { readConventions } from '../sidecars/conventions.js';
import { SidecarWriter } from '../sidecars/writer.js';
import { counted } from '../terminal.js';
import { TreeWriter } from './tree-writer.js';

export interface ExportOptions {
  from: string;
  parallel: number;
  /** In seconds. */
  retryFor: number;
  history: boolean;
  timeZone?: string;
}

/** What is in it already might be overwritten, be taken for part of the export, or be a link that leads out. */
async function makeEmptyFolder(folder: string): Promise<void> {
  const names = await mkdir(folder, { recursive: true })
    .then(() => readdir(folder))
    .catch((error: unknown) => {
      throw new CommandError(`Cannot write to the folder ${folder} (${errorMessage(error)}).`);
    });
  if (names.length > 0) throw new CommandError(`${folder} is not empty. An export needs a new or empty folder.`);
}

/** Writes what is in a folder on the server to `folder`, in OpenKM's format. Returns whether all of it is there. */
export async function exportFolder(connection: Connection, folder: string, options: ExportOptions): Promise<boolean> {
  const started = performance.now();
  const impatient = new Api(connection);
  const found = await itemAt(impatient, parseRemotePath(options.from, '--from'));
  if (!found) throw new CommandError(`There is no folder ${options.from} that ${connection.user} can read.`);
  const top = asFolder(found);

  const api = new Api(connection, options.retryFor * 1000);
  const [lanes, progress] = [new Lanes(options.parallel, impatient), new Progress()];
  const sidecars = new SidecarWriter(await readConventions(api, options.timeZone));
  const writer = new TreeWriter({ api, lanes, progress }, sidecars, options.history);
  await makeEmptyFolder(folder);
  await progress.during('Exporting', undefined, async () => {
    await lanes.attempt(
      () => writer.fill(folder, top.id),
      (reason) => writer.fail(top.path, reason),
    );
    await lanes.idle();
  });

  const { files, folders, failed } = writer.counts;
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(`${counted(files, 'file')} and ${counted(folders, 'folder')} in ${seconds} s, ${failed} not exported.`);
  if (lanes.stoppedBy) throw new CommandError(`The export stopped early, and is not complete: ${lanes.stoppedBy}`);
  return failed === 0;
}
