import { Module } from '@nestjs/common';
import { Datastore } from './datastore.js';

export { SMALL_CONTENT, type BlobStore, type StagedBlob } from './blob-store.js';
export { sweep } from './sweep.js';
export { Datastore };

@Module({ providers: [Datastore], exports: [Datastore] })
export class DatastoreModule {}
