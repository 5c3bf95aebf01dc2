import { Module } from '@nestjs/common';
import { DatastoreModule } from '#libs/datastore';
import { MetadataModule } from '#libs/metadata';
import { NoticesModule } from '#libs/notices';
import { RepositoryModule } from '#libs/repository';
import { SearchModule } from '#libs/search';
import { Reads } from './reads.js';
import { References } from './references.js';
import { Toolkits } from './toolkits.js';
import { Writes } from './writes.js';

export { checkedArguments, faultIn, isStorable, REPOSITORY_METHODS } from './arguments.js';
export type { Caller } from './toolkits.js';
export { References, Toolkits };

@Module({
  imports: [DatastoreModule, MetadataModule, NoticesModule, RepositoryModule, SearchModule],
  providers: [Reads, References, Toolkits, Writes],
  exports: [References, Toolkits],
})
export class ToolkitModule {}
