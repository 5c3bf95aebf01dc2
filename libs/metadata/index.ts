import { Module } from '@nestjs/common';
import { JournalModule } from '#libs/journal';
import { RepositoryModule } from '#libs/repository';
import { Bookmarks } from './bookmarks.js';
import { Notes } from './notes.js';
import { PropertyGroups } from './property-groups.js';

export { fitOnOneItem } from './notes.js';
export { Bookmarks, Notes, PropertyGroups };

const services = [Bookmarks, Notes, PropertyGroups];

@Module({ imports: [JournalModule, RepositoryModule], providers: services, exports: services })
export class MetadataModule {}
