import type { ComponentType } from 'react';
import * as texts from '../texts/admin.js';
import { plugins, rules } from '../texts/automation.js';
import { ocrTemplates } from '../texts/ocr-templates.js';
import { replication } from '../texts/replication.js';
import { scripts } from '../texts/scripts.js';
import { runs, workflows } from '../texts/tasks.js';
import { RunsPage } from '../workflows/admin/runs-page.js';
import { WorkflowsPage } from '../workflows/admin/workflows-page.js';
import { RolesPage } from './accounts/roles-page.js';
import { UsersPage } from './accounts/users-page.js';
import { AuditPage } from './audit-page.js';
import { AutomationPage } from './automation/automation-page.js';
import { ClusterPage } from './cluster/cluster-page.js';
import { CronPage } from './cron/cron-page.js';
import { ExtractionPage } from './extraction-page.js';
import { OcrTemplatesPage } from './ocr-templates/ocr-templates-page.js';
import { PluginsPage } from './plugins-page.js';
import { PropertyGroupsPage } from './property-groups/property-groups-page.js';
import { ReplicationPage } from './replication/replication-page.js';
import { ScriptsPage } from './scripts/scripts-page.js';
import { SettingsPage } from './settings/settings-page.js';

interface AdminPage {
  /** The page also gets the addresses below this one, with the remainder as the parameter `*`. */
  path: string;
  label: string;
  component: ComponentType;
}

/** One line for each page, in the order of the tabs. `/admin` opens the first. */
export const ADMIN_PAGES: AdminPage[] = [
  { path: '/admin/cluster', label: texts.cluster.title, component: ClusterPage },
  { path: '/admin/users', label: texts.users.title, component: UsersPage },
  { path: '/admin/roles', label: texts.roles.title, component: RolesPage },
  { path: '/admin/settings', label: texts.settings.title, component: SettingsPage },
  { path: '/admin/property-groups', label: texts.propertyGroups.title, component: PropertyGroupsPage },
  { path: '/admin/workflows', label: workflows.title, component: WorkflowsPage },
  { path: '/admin/runs', label: runs.title, component: RunsPage },
  { path: '/admin/scripts', label: scripts.title, component: ScriptsPage },
  { path: '/admin/automation', label: rules.title, component: AutomationPage },
  { path: '/admin/plugins', label: plugins.title, component: PluginsPage },
  { path: '/admin/cron', label: texts.cron.title, component: CronPage },
  { path: '/admin/extraction', label: texts.extraction.title, component: ExtractionPage },
  { path: '/admin/ocr-templates', label: ocrTemplates.title, component: OcrTemplatesPage },
  { path: '/admin/replication', label: replication.title, component: ReplicationPage },
  { path: '/admin/audit', label: texts.audit.title, component: AuditPage },
];
