import { Injectable } from '@nestjs/common';
import { Database, Installation } from '#libs/database';
import { Routine, Settings } from '#libs/platform';
import { BlobStore } from './blob-store.js';
import { sharedFolder } from './shared-folders.js';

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
    this.blobs = new BlobStore('datastore', sharedFolder(settings, 'datastore'));
    this.texts = new BlobStore('extraction', sharedFolder(settings, 'extraction'));
    this.cacheFolder = sharedFolder(settings, 'cache');
  }

  /** False while a folder is not the database's own, or does not answer. */
  get available(): boolean {
    return Date.now() - this.confirmedAt < CHECK_PATIENCE_MS;
  }

  async start(): Promise<void> {
    for (const store of [this.blobs, this.texts]) {
      await this.markOnFirstUse(store);
      await store.requireOwner(this.installation.id);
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
      await this.blobs.requireOwner(this.installation.id);
      await this.texts.requireOwner(this.installation.id);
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
          await store.mark(this.installation.id);
          await store.requireOwner(this.installation.id);
        }
        await connection.script(['COMMIT']);
      } catch (error) {
        await connection.script(['ROLLBACK']);
        throw error;
      }
    });
  }
}
