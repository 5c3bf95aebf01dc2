import { Module } from '@nestjs/common';
import { DatastoreModule } from '#libs/datastore';
import { RepositoryModule } from '#libs/repository';
import { PreviewCache } from './preview-cache.js';
import { Previews } from './previews.js';

export { PreviewCache, Previews };

const services = [PreviewCache, Previews];

@Module({ imports: [DatastoreModule, RepositoryModule], providers: services, exports: services })
export class PreviewsModule {}
