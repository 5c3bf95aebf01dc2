import { Module } from '@nestjs/common';
import { MetadataModule } from '#libs/metadata';
import { RepositoryModule } from '#libs/repository';
import { Attachments } from './attachments.js';
import { BatchImport } from './batch-import.js';
import { BatchIntake } from './batch-intake.js';
import { Categories } from './categories.js';
import { ExportListing } from './export-listing.js';
import { Originals } from './originals.js';

export { EXPORTED, type Exported } from './export-listing.js';
export { REMARKS, type Original } from './shapes.js';
export { Attachments, BatchImport, ExportListing };

@Module({
  imports: [MetadataModule, RepositoryModule],
  providers: [Attachments, BatchImport, BatchIntake, Categories, ExportListing, Originals],
  exports: [Attachments, BatchImport, ExportListing],
})
export class TransferModule {}
