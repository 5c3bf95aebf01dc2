import { Module } from '@nestjs/common';
import { JournalModule } from '#libs/journal';
import { RuntimeSettings } from './runtime-settings.js';

export { RuntimeSettings };

@Module({ imports: [JournalModule], providers: [RuntimeSettings], exports: [RuntimeSettings] })
export class SettingsModule {}
