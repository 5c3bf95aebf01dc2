import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Journal } from '#libs/journal';
import { Problem, type Actor } from '#libs/platform';
import { Scripts } from '#libs/scripting';
import { faultsOf, numbered } from './check.js';
import type { Definition, DefinitionFault } from './shape.js';
import { noWorkflow } from './versions.js';

export interface WorkflowSummary {
  name: string;
  version: number;
  description: string | null;
  retired: boolean;
  deployedAt: Date;
  deployedBy: string;
  running: number;
  failed: number;
}

export type Workflow = WorkflowSummary & { definition: Definition };

const FAULTS_IN_MESSAGE = 20;

const summaries = (counted: string, more = ''): string => `
  SELECT name, v.version, description, retired, deployed_at, deployed_by, counts.* ${more}
  FROM workflows w JOIN workflow_versions v USING (name), LATERAL (
    SELECT count(*) FILTER (WHERE state = 'running') AS running, count(*) FILTER (WHERE state = 'failed') AS failed
    FROM workflow_runs r WHERE workflow = v.name AND ended_at IS NULL AND ${counted}
  ) counts`;

/** The administration of workflows. */
@Injectable()
export class Workflows {
  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly scripts: Scripts,
  ) {}

  check(definition: Definition): DefinitionFault[] {
    return faultsOf(definition, (source) => this.scripts.check(source));
  }

  async deploy(actor: Actor, definition: Definition): Promise<Workflow> {
    const faults = this.check(definition);
    if (faults.length > 0) {
      const messages = faults.slice(0, FAULTS_IN_MESSAGE).map(({ message }) => message);
      if (faults.length > messages.length) messages.push(`And ${faults.length - messages.length} more.`);
      throw new Problem('invalid-definition', messages.join(' '));
    }
    const { name, description } = definition;
    const deployed = await this.journal.write(actor, async (transaction) => {
      const [{ version }] = await transaction.sql.rows<{ version: number }>(
        `WITH next AS (
           INSERT INTO workflows (name, version) VALUES ($2, 1)
           ON CONFLICT (name) DO UPDATE SET version = workflows.version + 1, retired = false RETURNING version
         )
         INSERT INTO workflow_versions (id, name, version, description, definition, deployed_by)
         SELECT $1, $2, version, $3, $4, $5 FROM next RETURNING version`,
        [randomUUID(), name, description, JSON.stringify(numbered(definition)), actor.name],
      );
      transaction.audit('workflow.deployed', { subject: name, details: { version } });
      return version;
    });
    return this.get(name, deployed);
  }

  list(): Promise<WorkflowSummary[]> {
    return this.database.rows(`${summaries('true')} WHERE v.version = w.version ORDER BY lower(name), name`);
  }

  async versions(name: string): Promise<WorkflowSummary[]> {
    const found = await this.database.rows<WorkflowSummary>(
      `${summaries('r.version = v.version')} WHERE name = $1 ORDER BY v.version DESC`,
      [name],
    );
    if (found.length === 0) throw noWorkflow(name);
    return found;
  }

  async get(name: string, version?: number): Promise<Workflow> {
    const found = await this.database.rows<Workflow>(
      `${summaries('true', ', definition')} WHERE name = $1 AND v.version = coalesce($2, w.version)`,
      [name, version],
    );
    if (found.length > 0) return found[0];
    throw version ? new Problem('not-found', `There is no version ${version} of "${name}".`) : noWorkflow(name);
  }

  /** A retired workflow gets no new runs. Those that it has go on. */
  async retire(actor: Actor, name: string, retired: boolean): Promise<Workflow> {
    await this.journal.write(actor, async (transaction) => {
      const changed = await transaction.sql.rows(
        'UPDATE workflows SET retired = $2 WHERE name = $1 AND retired <> $2 RETURNING name',
        [name, retired],
      );
      if (changed.length > 0)
        transaction.audit(retired ? 'workflow.retired' : 'workflow.reinstated', { subject: name });
    });
    return this.get(name);
  }
}
