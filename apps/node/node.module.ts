import { Module, type DynamicModule, type ValueProvider } from '@nestjs/common';
import { AiModule } from '#libs/ai';
import { AntivirusModule } from '#libs/antivirus';
import { AutomationModule } from '#libs/automation';
import { ClusterModule } from '#libs/cluster';
import { CONTROL_DATABASE, Database, Installation } from '#libs/database';
import { DatastoreModule } from '#libs/datastore';
import { ExportsModule } from '#libs/exports';
import { ExtractionModule } from '#libs/extraction';
import { FormPluginsModule } from '#libs/form-plugins';
import { IdentityModule, Token, User } from '#libs/identity';
import { JobsModule } from '#libs/jobs';
import { AuditEntry, JournalModule } from '#libs/journal';
import { MaintenanceModule } from '#libs/maintenance';
import { MetadataModule } from '#libs/metadata';
import { NoticesModule } from '#libs/notices';
import { OcrTemplatesModule } from '#libs/ocr-templates';
import { OpenKmModule } from '#libs/openkm';
import { NodeIdentity, Settings, StartupError } from '#libs/platform';
import { PluginsModule } from '#libs/plugins';
import { PreviewsModule } from '#libs/previews';
import { ReplicationModule } from '#libs/replication';
import { ItemRow, RepositoryModule, Version } from '#libs/repository';
import { SchedulerModule } from '#libs/scheduler';
import { ScriptingModule } from '#libs/scripting';
import { SearchModule } from '#libs/search';
import { SettingsModule } from '#libs/settings';
import { TransferModule } from '#libs/transfer';
import { ViewPluginsModule } from '#libs/view-plugins';
import { DownloadEvents } from './api/download-events.js';
import { WorkflowModule } from '#libs/workflow';
import { API_CONTROLLERS } from './api/index.js';
import { Authentication } from './http/authentication.js';
import { HealthController } from './http/health.controller.js';
import { Metrics } from './http/metrics.js';
import { Readiness } from './http/readiness.js';
import { ReplicationSourceController } from './openkm/replication-source.controller.js';
import { WebDavRoutesModule } from './webdav/webdav.js';

const CONTROL_POOL_SIZE = 3;

@Module({})
class FoundationModule {}

@Module({
  imports: [
    AutomationModule,
    ...[ClusterModule, DatastoreModule, ExportsModule, ExtractionModule, IdentityModule, JobsModule, JournalModule],
    ...[MaintenanceModule, MetadataModule, NoticesModule, PreviewsModule, RepositoryModule, SchedulerModule],
    ...[PluginsModule, ReplicationModule, ScriptingModule, SearchModule, SettingsModule, WebDavRoutesModule],
    ...[OpenKmModule, TransferModule],
    ...[FormPluginsModule, ViewPluginsModule],
    WorkflowModule,
    ...[AiModule, AntivirusModule, OcrTemplatesModule],
  ],
  controllers: [HealthController, ReplicationSourceController, ...API_CONTROLLERS],
  providers: [Authentication, DownloadEvents, Metrics, Readiness],
})
class NodeModule {}

/** Connects to the database, migrates it, and offers it and the node's settings to every module. */
export async function nodeModule(settings: Settings, node: NodeIdentity): Promise<DynamicModule> {
  const url = settings.get('database.url');
  if (!url) throw new StartupError('database.url is not set. `chancery start` runs a database of its own.');
  await Database.migrate(url);
  const applicationName = `chancery ${node.name}`;
  const entities = [AuditEntry, ItemRow, Token, User, Version];
  const database = await Database.open({
    url,
    applicationName,
    entities,
    poolSize: settings.get('database.pool.size'),
  });
  const providers: ValueProvider[] = [
    { provide: Settings, useValue: settings },
    { provide: NodeIdentity, useValue: node },
    { provide: Database, useValue: database },
    { provide: CONTROL_DATABASE, useValue: await Database.open({ url, applicationName, poolSize: CONTROL_POOL_SIZE }) },
    { provide: Installation, useValue: await Installation.load(database) },
  ];
  return { module: NodeModule, imports: [{ module: FoundationModule, global: true, providers, exports: providers }] };
}
