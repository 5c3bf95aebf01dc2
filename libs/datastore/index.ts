import { Module } from '@nestjs/common';
import { Datastore } from './datastore.js';

export { BLOBS_HELD_SINCE, HOLD_BLOBS } from './blob-hold.js';
export { BlobStore, SMALL_CONTENT, type StagedBlob } from './blob-store.js';
export { refuseUnfinishedRestore, sharedFolder, unfinishedRestoreFile } from './shared-folders.js';
export { sweep } from './sweep.js';
export { Datastore };

@Module({ providers: [Datastore], exports: [Datastore] })
export class DatastoreModule {}
