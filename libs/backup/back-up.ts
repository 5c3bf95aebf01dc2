import { open, stat, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ClientBase } from 'pg';
import { LOCKS } from '#libs/database';
import type { StagedBlob } from '#libs/datastore';
import { errorCode, unlessMissing, type Settings } from '#libs/platform';
import { claimFolder } from './backup-folder.js';
import { damageFrom, type Damage } from './damage.js';
import { beginSnapshot, dumpDatabase } from './database-dump.js';
import { BackupError } from './errors.js';
import { BLOB_FOLDERS, PLAIN_FOLDERS, writeManifest } from './manifest.js';
import type { BlobFault, BlobFolder, Manifest, PlainFile, PlainFolder } from './manifest.js';
import { forEachFile, type Meter } from './meter.js';
import { Objects } from './objects.js';
import { rootOf, scan, type FoundFile } from './plain-files.js';
import { openSource, withSession, type Source } from './session.js';
import { ALTERED, chunksOf, copyChecked, hashOf, MISSING, openBlob, unreadable } from './stored-file.js';

const SNAPSHOT_TRIES = 4;
const LOCK_NOT_AVAILABLE = '55P03';

interface BackupOptions {
  folder: string;
  databaseUrl: string;
  settings: Settings;
  meter: Meter;
  recheck?: boolean;
}

interface BackupResult {
  manifest: Manifest;
  files: number;
  copied: { files: number; bytes: number };
  damage: Damage[];
}

type Keep = (staged: StagedBlob) => Promise<void>;

/** Two at once could each delete what the other has just copied. The wait is for the session of a killed one to end. */
async function excludeOtherBackups(client: ClientBase): Promise<void> {
  await client
    .query(`SET lock_timeout = '5s'; SELECT pg_advisory_lock(${LOCKS.backup}); SET lock_timeout = 0`)
    .catch((error: unknown) => {
      if (errorCode(error) !== LOCK_NOT_AVAILABLE) throw error;
      throw new BackupError('Another backup of this installation is running.');
    });
}

class BackupRun {
  private readonly objects: Objects;
  private readonly wanted = new Set<string>();
  private readonly copied = { files: 0, bytes: 0 };
  /** An object that has not been written to since then is taken for sound without being read. */
  private trustedUntil = 0;

  constructor(
    private readonly source: Source,
    private readonly options: BackupOptions,
  ) {
    this.objects = new Objects(options.folder);
  }

  async run(): Promise<BackupResult> {
    const { client, installation } = this.source;
    const { folder, settings, meter, recheck } = this.options;
    await excludeOtherBackups(client);
    const lastFinishedAt = await claimFolder(folder, this.objects, installation.id, settings);
    if (!recheck) this.trustedUntil = lastFinishedAt;

    const files = await this.snapshotWithFiles();
    const dumping = dumpDatabase(client, this.objects);
    await meter.during('Copying the database', undefined, () => dumping);
    const dump = await dumping;
    await client.query('COMMIT');
    const lost: BlobFault[] = [];
    for (const name of BLOB_FOLDERS) await this.copyBlobs(name, await this.objects.lines(dump.blobs[name]), lost);

    // Fails if the session has ended, and with it the hold on the sweep and the lock.
    await client.query('SELECT');
    const manifest = { installation: installation.id, ...dump, lost, files };
    await writeManifest(folder, manifest);
    const count = this.wanted.size;
    for (const { sha256 } of [...dump.tables, dump.jobs]) this.wanted.add(sha256);
    for (const list of Object.values(dump.blobs)) this.wanted.add(list);
    await this.objects.removeAllBut(this.wanted);
    return { manifest, files: count, copied: this.copied, damage: await damageFrom(client, lost) };
  }

  /**
   * Nothing holds plugins and samples in place, so they count as the snapshot's if they are the same before it and
   * after they were copied. A plugin that keeps writing to its folder gets that copied as it is.
   */
  private async snapshotWithFiles(triesLeft = SNAPSHOT_TRIES): Promise<Manifest['files']> {
    const scanAll = (): Promise<FoundFile[][]> =>
      Promise.all(PLAIN_FOLDERS.map((name) => scan(this.options.settings, name)));
    const before = await scanAll();
    await beginSnapshot(this.source.client);
    const files: Manifest['files'] = { plugins: [], ocr_template: [], home: [] };
    for (const [n, name] of PLAIN_FOLDERS.entries()) files[name] = await this.copyPlainFiles(name, before[n]);
    if (triesLeft === 1 || isDeepStrictEqual(before, await scanAll())) return files;
    await this.source.client.query('ROLLBACK');
    this.wanted.clear();
    return this.snapshotWithFiles(triesLeft - 1);
  }

  private async copyPlainFiles(folder: PlainFolder, found: FoundFile[]): Promise<PlainFile[]> {
    const root = rootOf(this.options.settings, folder);
    const files: PlainFile[] = [];
    await this.keeping((keep) =>
      forEachFile(this.options.meter, `Copying ${folder}`, found, async ({ path, link, executable }) => {
        if (link !== undefined) return void files.push({ path, link });
        const sha256 = await this.copyPlainFile(() => unlessMissing(open(join(root, path))), keep);
        if (!sha256) return;
        this.wanted.add(sha256);
        files.push({ path, sha256, executable });
      }),
    );
    return files.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** Returns its hash, unless it is gone. */
  private async copyPlainFile(opened: () => Promise<FileHandle | undefined>, keep: Keep): Promise<string | undefined> {
    const known = await opened().then((file) => file && hashOf(file));
    if (!known || (await this.holds(known.sha256))) return known?.sha256;
    const staged = await opened().then((file) => file && this.objects.store.stage(chunksOf(file)));
    if (staged) await keep(staged);
    return staged?.sha256;
  }

  private async copyBlobs(folder: BlobFolder, hashes: string[], lost: BlobFault[]): Promise<void> {
    const store = this.source.stores[folder];
    await this.keeping((keep) =>
      forEachFile(this.options.meter, `Copying the ${folder} folder`, hashes, async (sha256) => {
        const copy = async (): Promise<string | undefined> => {
          const file = await openBlob(store, sha256);
          if (!file) return MISSING;
          return (await copyChecked(file, sha256, this.objects.store, keep)) ? undefined : ALTERED;
        };
        const fault = (await this.holds(sha256)) ? undefined : await copy().catch(unreadable);
        if (fault) lost.push({ folder, sha256, fault });
        else this.wanted.add(sha256);
      }),
    );
    await store.requireOwner(this.source.installation.id);
  }

  private async holds(sha256: string): Promise<boolean> {
    const stats = await unlessMissing(stat(this.objects.store.pathOf(sha256)));
    return stats !== undefined && (stats.mtimeMs < this.trustedUntil || !(await this.objects.faultOf(sha256)));
  }

  private keeping(work: (keep: Keep) => Promise<void>): Promise<void> {
    return this.objects.store.keepTogether((keep) =>
      work(async (staged) => {
        await keep(staged);
        this.copied.files++;
        this.copied.bytes += staged.size;
      }),
    );
  }
}

/** Brings the backup in `folder` up to date. Until its last step, the folder holds the backup before. */
export const backUp = (options: BackupOptions): Promise<BackupResult> =>
  withSession(options.databaseUrl, async (client) =>
    new BackupRun(await openSource(client, options.settings), options).run(),
  );
