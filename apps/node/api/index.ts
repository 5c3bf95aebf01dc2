import { AccountController } from './account.controller.js';
import { AiPromptsController } from './ai-prompts.controller.js';
import { AuditController } from './audit.controller.js';
import { AutomationController } from './automation.controller.js';
import { ClusterController } from './cluster.controller.js';
import { CronController } from './cron.controller.js';
import { DownloadsController } from './downloads.controller.js';
import { ExtractionController } from './extraction.controller.js';
import { ItemsController } from './items.controller.js';
import { MarksController } from './marks.controller.js';
import { NotesController } from './notes.controller.js';
import { OcrTemplatesController } from './ocr-templates.controller.js';
import { PermissionsController } from './permissions.controller.js';
import { PluginsController } from './plugins.controller.js';
import { PreviewsController } from './previews.controller.js';
import { PropertiesController } from './properties.controller.js';
import { ReplicationController } from './replication.controller.js';
import { ReportsController } from './reports.controller.js';
import { RunsController } from './runs.controller.js';
import { SCRIPT_RESOURCE_CONTROLLERS } from './script-resources.controller.js';
import { ScriptsController } from './scripts.controller.js';
import { SearchController } from './search.controller.js';
import { SettingsController } from './settings.controller.js';
import { TransferController } from './transfer.controller.js';
import { TasksController } from './tasks.controller.js';
import { UploadsController } from './uploads.controller.js';
import { UsersController } from './users.controller.js';
import { VersionsController } from './versions.controller.js';
import { ViewsController } from './views.controller.js';
import { WorkflowsController } from './workflows.controller.js';

export const API_CONTROLLERS = [
  AccountController,
  AiPromptsController,
  AuditController,
  AutomationController,
  ClusterController,
  CronController,
  DownloadsController,
  ExtractionController,
  ItemsController,
  MarksController,
  NotesController,
  OcrTemplatesController,
  PermissionsController,
  PluginsController,
  PreviewsController,
  PropertiesController,
  ReplicationController,
  ReportsController,
  RunsController,
  ScriptsController,
  ...SCRIPT_RESOURCE_CONTROLLERS,
  SearchController,
  SettingsController,
  TransferController,
  TasksController,
  UploadsController,
  UsersController,
  VersionsController,
  ViewsController,
  WorkflowsController,
];
