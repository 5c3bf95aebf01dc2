import { join, resolve } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Database, Installation } from '#libs/database';
import { readOrCreate, Routine, Settings, StartupError } from '#libs/platform';
import { BlobStore, MARKER } from './blob-store.js';

const CHECK_PATIENCE_MS = 15_000;

/** The folders that all nodes share. */
@Injectable()
export class Datastore {
  /** Documents' bytes. */
  readonly blobs: BlobStore;
  /** Extracted text, in UTF-8. */
  readonly texts: BlobStore;
  /** Holds only what can be made again. */
  readonly cacheFolder: string;
  private confirmedAt = 0;
  private readonly routine = new Routine('Checking the shared folders', 1_000, () => this.check());

  constructor(
    private readonly database: Database,
    private readonly installation: Installation,
    settings: Settings,
  ) {
    const folder = (name: 'datastore' | 'extraction' | 'cache'): string =>
      resolve(settings.get(`repository.${name}.home`) ?? join(settings.get('home'), name));
    this.blobs = new BlobStore('datastore', folder('datastore'));
    this.texts = new BlobStore('extraction', folder('extraction'));
    this.cacheFolder = folder('cache');
  }

  /** False while a folder is not the database's own, or does not answer. */
  get available(): boolean {
    return Date.now() - this.confirmedAt < CHECK_PATIENCE_MS;
  }

  async start(): Promise<void> {
    for (const store of [this.blobs, this.texts]) {
      await this.markOnFirstUse(store);
      await this.checkOwner(store);
      await store.makeFolders();
    }
    await this.check();
    this.routine.start();
  }

  stop(): Promise<void> {
    return this.routine.stop();
  }

  /** Throws unless both folders are the ones that the database belongs to. */
  async check(): Promise<void> {
    try {
      await this.checkOwner(this.blobs);
      await this.checkOwner(this.texts);
      this.confirmedAt = Date.now();
    } catch (error) {
      this.confirmedAt = 0;
      throw error;
    }
  }

  /** Only the first node ever marks a folder, so a later one cannot adopt an empty mount point. */
  private markOnFirstUse(store: BlobStore): Promise<void> {
    return this.database.withConnection(async (connection) => {
      await connection.script(['BEGIN', 'SET LOCAL lock_timeout = 0']);
      try {
        const first = await connection.rows(
          'UPDATE installation SET marked_folders = marked_folders || $1::text WHERE $1 <> ALL (marked_folders) RETURNING 1',
          [store.name],
        );
        if (first.length > 0) {
          await readOrCreate(join(store.root, MARKER), this.installation.id);
          await this.checkOwner(store);
        }
        await connection.script(['COMMIT']);
      } catch (error) {
        await connection.script(['ROLLBACK']);
        throw error;
      }
    });
  }

  private async checkOwner(store: BlobStore): Promise<void> {
    const owner = await store.owner();
    if (owner === this.installation.id) return;
    const fault =
      owner === undefined
        ? `it has no "${MARKER}" file. Is a mount missing?`
        : `it belongs to another database (${owner}).`;
    throw new StartupError(
      `${store.root} is not the ${store.name} folder of this database (${this.installation.id}): ${fault} ` +
        `Check repository.${store.name}.home and database.url.`,
    );
  }
}
