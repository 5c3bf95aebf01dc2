import { Module } from '@nestjs/common';
import { DatastoreModule } from '#libs/datastore';
import { PluginsModule } from '#libs/plugins';
import { RepositoryModule } from '#libs/repository';
import { SettingsModule } from '#libs/settings';
import { OutsideConverters } from './outside-converters.js';
import { PreviewCache } from './preview-cache.js';
import { Previews } from './previews.js';
import { Renderings } from './renderings.js';

export { PreviewCache, Previews };

const services = [PreviewCache, Previews];

@Module({
  imports: [DatastoreModule, PluginsModule, RepositoryModule, SettingsModule],
  providers: [...services, OutsideConverters, Renderings],
  exports: services,
})
export class PreviewsModule {}
