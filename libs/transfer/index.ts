import { Module } from '@nestjs/common';
import { MetadataModule } from '#libs/metadata';
import { RepositoryModule } from '#libs/repository';
import { BatchImport } from './batch-import.js';
import { BatchIntake } from './batch-intake.js';
import { Categories } from './categories.js';
import { ExportListing } from './export-listing.js';
import { Originals } from './originals.js';

export { EXPORTED, type Exported } from './export-listing.js';
export type { Original } from './shapes.js';
export { BatchImport, ExportListing };

@Module({
  imports: [MetadataModule, RepositoryModule],
  providers: [BatchImport, BatchIntake, Categories, ExportListing, Originals],
  exports: [BatchImport, ExportListing],
})
export class TransferModule {}
