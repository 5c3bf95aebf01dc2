import { Module } from '@nestjs/common';
import { FormPluginsModule } from '#libs/form-plugins';
import { PluginsModule } from '#libs/plugins';
import { RepositoryModule } from '#libs/repository';
import { ViewCatalogue } from './catalogue.js';
import { ComputedProperties } from './computed-properties.js';
import { Paginators } from './paginators.js';
import { Reports } from './reports.js';
import { PluginSearches } from './searches.js';
import { Sieve } from './sieve.js';

export { linesOf } from './reports.js';
export { ComputedProperties, Paginators, PluginSearches, Reports, ViewCatalogue };

const services = [ComputedProperties, Paginators, PluginSearches, Reports, ViewCatalogue];

@Module({
  imports: [FormPluginsModule, PluginsModule, RepositoryModule],
  providers: [...services, Sieve],
  exports: services,
})
export class ViewPluginsModule {}
