import { Module } from '@nestjs/common';
import { DatastoreModule } from '#libs/datastore';
import { JournalModule } from '#libs/journal';
import { MetadataModule } from '#libs/metadata';
import { PluginsModule } from '#libs/plugins';
import { RepositoryModule } from '#libs/repository';
import { ToolkitModule } from '#libs/toolkit';
import { OcrBuiltIns } from './built-ins.js';
import { OcrCapture } from './capture.js';
import { Recognition } from './recognition.js';
import { Samples } from './samples.js';
import { Scans } from './scans.js';
import { OcrTemplates } from './templates.js';

export type { Captured, Trial } from './capture.js';
export { OCR_TEMPLATE, type Definition } from './definition.js';
export type { ParserView, TemplateView } from './templates.js';
export { OcrCapture, OcrTemplates };

const services = [OcrCapture, OcrTemplates];

@Module({
  imports: [DatastoreModule, JournalModule, MetadataModule, PluginsModule, RepositoryModule, ToolkitModule],
  providers: [...services, OcrBuiltIns, Recognition, Samples, Scans],
  exports: services,
})
export class OcrTemplatesModule {}
