import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sharedFolder, unfinishedRestoreFile, type BlobStore } from '#libs/datastore';
import { syncFolder, unlessMissing, type Settings } from '#libs/platform';
import { entriesOf } from './backup-folder.js';
import { damageFrom, type Damage } from './damage.js';
import { loadDatabase, requireEmptyDatabase } from './database-load.js';
import { BackupError } from './errors.js';
import { BLOB_FOLDERS, NewerBackup, PLAIN_FOLDERS, readManifest, type BlobFolder, type Manifest } from './manifest.js';
import { forEachFile, type Meter } from './meter.js';
import { Objects } from './objects.js';
import { rootOf, scan, writePlainFiles } from './plain-files.js';
import { blobStores, unknownMigration, withSession } from './session.js';
import { copyChecked } from './stored-file.js';

const SHARED_FOLDERS = ['datastore', 'extraction', 'plugins', 'ocr_template'] as const;
const FAULTS_SHOWN = 10;

/** Restores one backup into one home. Nothing is written before all of the backup has been checked. */
export class Restoration {
  private readonly objects: Objects;

  private constructor(
    private readonly folder: string,
    readonly manifest: Manifest,
    private readonly settings: Settings,
    private readonly meter: Meter,
  ) {
    this.objects = new Objects(folder);
  }

  /** Makes the checks that need no database. */
  static async prepare(folder: string, settings: Settings, meter: Meter): Promise<Restoration> {
    const manifest = await readManifest(folder);
    const unknown = unknownMigration(manifest.migrations);
    if (unknown) throw new NewerBackup(folder, `it has the migration ${unknown}`);
    const restoration = new Restoration(folder, manifest, settings, meter);
    await restoration.requireEmptyFolders();
    await restoration.requireSound();
    return restoration;
  }

  /** Returns the documents that the original had lost before the backup. */
  async into(databaseUrl: string): Promise<Damage[]> {
    const { manifest, objects, settings } = this;
    await withSession(databaseUrl, requireEmptyDatabase);
    await mkdir(settings.get('home'), { recursive: true });
    await writeFile(unfinishedRestoreFile(settings), this.intent(), { flush: true });
    await syncFolder(settings.get('home'));

    // Bytes before rows, as in every write.
    const stores = blobStores(settings);
    for (const name of BLOB_FOLDERS) await this.writeBlobs(name, stores[name]);
    for (const name of PLAIN_FOLDERS) await writePlainFiles(settings, name, manifest.files[name], objects);
    await this.meter.during('Loading the database', undefined, () => loadDatabase(databaseUrl, manifest, objects));
    await rm(unfinishedRestoreFile(settings));
    await syncFolder(settings.get('home'));
    return withSession(databaseUrl, (client) => damageFrom(client, manifest.lost));
  }

  /** Tells the folders that an interrupted restore of this installation has written to from any others. */
  private intent(): string {
    const folders = SHARED_FOLDERS.map((name) => sharedFolder(this.settings, name));
    return `${[this.manifest.installation, ...folders].join('\n')}\n`;
  }

  private async requireEmptyFolders(): Promise<void> {
    const { settings } = this;
    if ((await unlessMissing(readFile(unfinishedRestoreFile(settings), 'utf8'))) === this.intent()) return;
    const refuse = (folder: string, entry: string): never => {
      throw new BackupError(`${folder} is not empty: it holds "${entry}". A restore overwrites nothing.`);
    };
    for (const folder of SHARED_FOLDERS.map((name) => sharedFolder(settings, name)))
      for (const entry of await entriesOf(folder)) refuse(folder, entry);
    for (const { path } of await scan(settings, 'home')) refuse(rootOf(settings, 'home'), path);
  }

  private async blobsOf(folder: BlobFolder): Promise<string[]> {
    const lost = new Set(this.manifest.lost.filter((each) => each.folder === folder).map(({ sha256 }) => sha256));
    return (await this.objects.lines(this.manifest.blobs[folder])).filter((sha256) => !lost.has(sha256));
  }

  private async requireSound(): Promise<void> {
    const { tables, jobs, blobs, files } = this.manifest;
    const parts = new Map([
      ...tables.map(({ name, sha256 }) => [sha256, `the table ${name}`] as const),
      [jobs.sha256, 'the queued jobs'],
      ...BLOB_FOLDERS.map((name) => [blobs[name], `the list of the ${name} folder`] as const),
      ...PLAIN_FOLDERS.flatMap((name) =>
        files[name].flatMap((file) => ('sha256' in file ? [[file.sha256, join(name, file.path)] as const] : [])),
      ),
    ]);
    await this.check('Checking the tables', [...parts.keys()], (sha256) => parts.get(sha256)!);
    for (const name of BLOB_FOLDERS)
      await this.check(`Checking the ${name} files`, await this.blobsOf(name), () => `a file of the ${name} folder`);
  }

  private async check(activity: string, hashes: string[], describe: (sha256: string) => string): Promise<void> {
    const faults: string[] = [];
    await forEachFile(this.meter, activity, hashes, async (sha256) => {
      const fault = await this.objects.faultOf(sha256);
      if (fault) faults.push(`${describe(sha256)} ${fault} (objects/${sha256.slice(0, 2)}/${sha256})`);
    });
    if (faults.length === 0) return;
    const more = faults.length > FAULTS_SHOWN ? `; and ${faults.length - FAULTS_SHOWN} more` : '';
    throw new BackupError(
      `The backup in ${this.folder} is damaged: ${faults.sort().slice(0, FAULTS_SHOWN).join('; ')}${more}. Nothing was restored.`,
    );
  }

  private async writeBlobs(name: BlobFolder, store: BlobStore): Promise<void> {
    await store.mark(this.manifest.installation);
    await store.makeFolders();
    const hashes = await this.blobsOf(name);
    await store.keepTogether((keep) =>
      forEachFile(this.meter, `Restoring the ${name} folder`, hashes, async (sha256) => {
        const file = await this.objects.open(sha256);
        if (!file || !(await copyChecked(file, sha256, store, keep)))
          throw new BackupError(`The backup in ${this.folder} changed while it was being restored. Restore it again.`);
      }),
    );
  }
}
