import { resolve } from 'node:path';
import { verifyInstallation } from '#libs/backup';
import { Progress } from '../client/progress.js';
import { indexFoldersIn } from '../launcher/index-folders.js';
import { counted } from '../terminal.js';
import { listDamage, onHome, say } from './command.js';
import { withHomeDatabase } from './home-database.js';

/** Says whether all is sound. */
export async function verify(): Promise<boolean> {
  const { files, damage, indexes } = await onHome('check', async (settings) => {
    const nodeHome = settings.get('node.home');
    const own = nodeHome ? [resolve(nodeHome, 'index')] : [];
    const indexFolders = [...new Set([...own, ...(await indexFoldersIn(settings.get('home')))])];
    return withHomeDatabase(settings, (databaseUrl) =>
      verifyInstallation({ databaseUrl, settings, indexFolders, meter: new Progress() }),
    );
  });

  const damaged = listDamage(damage);
  for (const finding of indexes) {
    if (finding.state === 'unchecked') say(`Not checked: ${finding.index}. ${finding.reason}`);
    if (finding.state === 'damaged') say(`Damaged: ${finding.index}. ${finding.reason}`);
    if (finding.state === 'differs') say(`Damaged: ${finding.index}. It differs from the database.`);
  }
  const checked = indexes.filter(({ state }) => state !== 'unchecked');
  const faulty = checked.filter(({ state }) => state !== 'sound').length;
  const ofIndexes = (count: number): string => `${count} ${count === 1 ? 'index' : 'indexes'}`;
  const outcome =
    damaged + faulty > 0 ? `${counted(damaged, 'item')} and ${ofIndexes(faulty)} are damaged` : 'all is sound';
  say(`Checked ${counted(files, 'file')} and ${ofIndexes(checked.length)}: ${outcome}.`);
  return damaged + faulty === 0;
}
