import { resolve } from 'node:path';
import { backUp } from '#libs/backup';
import { Progress } from '../client/progress.js';
import { counted } from '../terminal.js';
import { listDamage, onHome, say } from './command.js';
import { withHomeDatabase } from './home-database.js';

/** Says whether the backup holds everything. */
export async function backup(path: string, { recheck }: { recheck?: boolean }): Promise<boolean> {
  const folder = resolve(path);
  const { manifest, files, copied, damage } = await onHome('backup', (settings) =>
    withHomeDatabase(settings, (databaseUrl) =>
      backUp({ folder, databaseUrl, settings, recheck, meter: new Progress() }),
    ),
  );
  say(`Backed up to ${folder} as of ${manifest.takenAt}, change ${manifest.change}.`);
  say(
    `It holds the database and ${counted(files, 'file')}; ${copied.files} copied now (${(copied.bytes / 2 ** 20).toFixed(1)} MB).`,
  );
  const damaged = listDamage(damage);
  if (damaged > 0) say(`The installation has ${counted(damaged, 'damaged document')}. The backup holds all else.`);
  return damaged === 0;
}
