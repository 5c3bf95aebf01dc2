import { Module } from '@nestjs/common';
import { JournalModule } from '#libs/journal';
import { PluginsModule } from '#libs/plugins';
import { RepositoryModule } from '#libs/repository';
import { SettingsModule } from '#libs/settings';
import { AiPrompts } from './ai-prompts.js';

export type { OfferedPrompt } from './ai-prompts.js';
export { AiPrompts };

@Module({
  imports: [JournalModule, PluginsModule, RepositoryModule, SettingsModule],
  providers: [AiPrompts],
  exports: [AiPrompts],
})
export class AiModule {}
