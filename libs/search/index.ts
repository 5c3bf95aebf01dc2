import { Module } from '@nestjs/common';
import { ClusterModule } from '#libs/cluster';
import { DatastoreModule } from '#libs/datastore';
import { JournalModule } from '#libs/journal';
import { MetadataModule } from '#libs/metadata';
import { RepositoryModule } from '#libs/repository';
import { IndexFiles } from './index-files.js';
import { IndexKeeper } from './index-keeper.js';
import { Indexer } from './indexer.js';
import { NodeIndex } from './node-index.js';
import { QueryReader } from './query-reader.js';
import { SavedSearches } from './saved-searches.js';
import { Search } from './search.js';

export { auditIndexes, type IndexFinding } from './index-audit.js';
export type { IndexReport } from './node-index.js';
export type { Results } from './search.js';
export { IndexFiles, IndexKeeper, NodeIndex, SavedSearches, Search };

const services = [IndexFiles, IndexKeeper, NodeIndex, SavedSearches, Search];

@Module({
  imports: [ClusterModule, DatastoreModule, JournalModule, MetadataModule, RepositoryModule],
  providers: [...services, Indexer, QueryReader],
  exports: services,
})
export class SearchModule {}
