import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#libs/database';
import { Problem } from '#libs/platform';
import { Graph } from './graph.js';
import type { Definition } from './shape.js';

export interface Version {
  id: string;
  version: number;
  graph: Graph;
}

const KEPT_IN_MEMORY = 200;

export const noWorkflow = (name: string): Problem => new Problem('not-found', `There is no workflow "${name}".`);

/** Reads deployed versions, which never change. */
@Injectable()
export class Versions {
  private readonly graphs = new Map<string, Graph>();

  constructor(private readonly database: Database) {}

  async graph(id: string, sql: Sql = this.database): Promise<Graph> {
    const known = this.graphs.get(id);
    if (known) return known;
    const [{ definition }] = await sql.rows<{ definition: Definition }>(
      'SELECT definition FROM workflow_versions WHERE id = $1',
      [id],
    );
    if (this.graphs.size >= KEPT_IN_MEMORY) this.graphs.delete(this.graphs.keys().next().value!);
    const graph = new Graph(definition);
    this.graphs.set(id, graph);
    return graph;
  }

  /** The one that a new run gets. */
  async current(name: string): Promise<Version> {
    const found = await this.database.rows<{ id: string; version: number; retired: boolean }>(
      'SELECT id, version, retired FROM workflows JOIN workflow_versions USING (name, version) WHERE name = $1',
      [name],
    );
    if (found.length === 0) throw noWorkflow(name);
    const [{ id, version, retired }] = found;
    if (retired) throw new Problem('conflict', `The workflow "${name}" is retired.`);
    return { id, version, graph: await this.graph(id) };
  }

  async allCurrent(): Promise<Version[]> {
    const found = await this.database.rows<{ id: string; version: number }>(
      `SELECT id, version FROM workflows JOIN workflow_versions USING (name, version)
       WHERE NOT retired ORDER BY lower(name), name`,
    );
    return Promise.all(found.map(async (row) => ({ ...row, graph: await this.graph(row.id) })));
  }
}
