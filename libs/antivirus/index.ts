import { Module } from '@nestjs/common';
import { AutomationModule } from '#libs/automation';
import { JournalModule } from '#libs/journal';
import { PluginsModule } from '#libs/plugins';
import { RepositoryModule } from '#libs/repository';
import { Screening } from './screening.js';

@Module({ imports: [AutomationModule, JournalModule, PluginsModule, RepositoryModule], providers: [Screening] })
export class AntivirusModule {}
