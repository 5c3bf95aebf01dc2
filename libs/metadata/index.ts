import { Module } from '@nestjs/common';
import { JournalModule } from '#libs/journal';
import { RepositoryModule } from '#libs/repository';
import { Bookmarks } from './bookmarks.js';
import { Keywords } from './keywords.js';
import { Notes } from './notes.js';
import { PropertyGroups } from './property-groups.js';

export type { Bookmark } from './bookmarks.js';
export { fitOnOneItem } from './notes.js';
export { Bookmarks, Keywords, Notes, PropertyGroups };

const services = [Bookmarks, Keywords, Notes, PropertyGroups];

@Module({ imports: [JournalModule, RepositoryModule], providers: services, exports: services })
export class MetadataModule {}
