import { resolve } from 'node:path';
import { Restoration } from '#libs/backup';
import { Progress } from '../client/progress.js';
import { homeHolder, HomeInUse } from '../launcher/home-lock.js';
import { counted } from '../terminal.js';
import { listDamage, onHome, say } from './command.js';
import { withPrivateDatabase } from './home-database.js';

/** Says whether every document is whole. */
export function restore(path: string): Promise<boolean> {
  return onHome('restore', async (settings) => {
    const [home, outside] = [settings.get('home'), settings.get('database.url')];
    const restoration = await Restoration.prepare(resolve(path), settings, new Progress());
    const holder = await homeHolder(home);
    if (holder) throw new HomeInUse(home, holder);
    // As under a launcher, documents are closed to other users.
    if (outside) process.umask(process.umask(0o027) | 0o027);
    const damage = await (outside
      ? restoration.into(outside)
      : withPrivateDatabase(home, (url) => restoration.into(url)));

    say(`Restored ${home} as of ${restoration.manifest.takenAt}, change ${restoration.manifest.change}.`);
    say('The search index is built when Chancery starts.');
    const damaged = listDamage(damage);
    if (damaged > 0) say(`${counted(damaged, 'document')} had been damaged before the backup. All else is restored.`);
    return damaged === 0;
  });
}
