import { Module } from '@nestjs/common';
import { AutomationModule } from '#libs/automation';
import { MetadataModule } from '#libs/metadata';
import { PluginsModule } from '#libs/plugins';
import { RepositoryModule } from '#libs/repository';
import { FormPlugins } from './form-plugins.js';
import { GroupForms } from './group-forms.js';

export type { PreparedForm } from './display.js';
export type { NamedForm } from './filling.js';
export { FormPlugins, GroupForms };

const services = [FormPlugins, GroupForms];

@Module({
  imports: [AutomationModule, MetadataModule, PluginsModule, RepositoryModule],
  providers: services,
  exports: services,
})
export class FormPluginsModule {}
