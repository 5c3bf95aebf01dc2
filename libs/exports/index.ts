import { Module } from '@nestjs/common';
import { DatastoreModule } from '#libs/datastore';
import { RepositoryModule } from '#libs/repository';
import { Archives } from './zip.js';

export { csvOf, csvOfLines } from './csv.js';
export { Archives };

@Module({ imports: [DatastoreModule, RepositoryModule], providers: [Archives], exports: [Archives] })
export class ExportsModule {}
