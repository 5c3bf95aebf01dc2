import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { StartupError, type Settings } from '#libs/platform';

const SETTING_OF = {
  datastore: 'repository.datastore.home',
  extraction: 'repository.extraction.home',
  cache: 'repository.cache.home',
  plugins: 'repository.plugins.home',
  ocr_template: 'repository.ocr.template.home',
} as const;

export const sharedFolder = (settings: Settings, name: keyof typeof SETTING_OF): string =>
  resolve(settings.get(SETTING_OF[name]) ?? join(settings.get('home'), name));

/** Exists from the first file that a restore writes until its database is committed. */
export const unfinishedRestoreFile = (settings: Settings): string => join(settings.get('home'), 'restore-unfinished');

/** A node would take the database of a half-restored home for a new one, and sweep the restored bytes away. */
export function refuseUnfinishedRestore(settings: Settings): void {
  if (existsSync(unfinishedRestoreFile(settings)))
    throw new StartupError(`A restore into ${settings.get('home')} has not finished. Run "chancery restore" again.`);
}
