import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { idBefore, isAdmin, toPage, type Actor, type Page, type PageRequest } from '#libs/platform';
import type { Item } from '#libs/plugin-api';
import { Items, itemView, type Located } from '#libs/repository';
import { isScheduled } from '../definition/graph.js';
import type { Definition } from '../definition/shape.js';
import { Versions } from '../definition/versions.js';
import { missing, openTasksOf, readRun, type HistoryEntry, type RunRow, type Variables } from '../rows.js';
import { Inbox, type Task } from '../tasks/inbox.js';

type Shown = 'id' | 'workflow' | 'version' | 'state' | 'itemId' | 'initiator' | 'startedAt' | 'endedAt' | 'error';
export type RunSummary = Pick<RunRow, Shown> & { steps: string[]; item: Item | null; parentId: string | null };
export type Run = RunSummary & { variables: Variables; tasks: Task[] };

interface RunFilter extends PageRequest {
  itemId?: string;
  state?: RunRow['state'];
  workflow?: string;
  parentId?: string;
}

/** A script's message may name any item. */
const UNTOLD = 'This step failed. An administrator can see why.';

/** Reads runs. A run exists for administrators, for those who take part in it, and for those who can read its item. */
@Injectable()
export class Runs {
  constructor(
    private readonly database: Database,
    private readonly inbox: Inbox,
    private readonly items: Items,
    private readonly versions: Versions,
  ) {}

  async list(actor: Actor, filter: RunFilter): Promise<Page<RunSummary>> {
    const itemId = filter.itemId && (await this.items.get(actor, filter.itemId)).id;
    const conditions = Object.entries({
      'number < ?': idBefore(filter),
      'item_id = ?': itemId,
      'participants @> ARRAY[?::text]': itemId || isAdmin(actor) ? undefined : actor.name,
      'state = ?': filter.state,
      'workflow = ?': filter.workflow,
      'ancestors @> ARRAY[?::uuid] AND ancestors[1] = ?': filter.parentId,
    }).filter(([, value]) => value !== undefined);
    const where = conditions.map(([condition], n) => condition.replaceAll('?', `$${n + 2}`)).join(' AND ');
    const rows = await this.database.rows<Omit<RunRow, 'variables'>>(
      `SELECT id, number, version_id, workflow, version, state, item_id, initiator, ancestors, branches, error, started_at, ended_at
       FROM workflow_runs WHERE ${where} ORDER BY number DESC LIMIT $1`,
      [filter.limit + 1, ...conditions.map(([, value]) => value)],
    );
    const page = toPage(rows, filter, ({ number }) => number);
    const readable = await this.items.readable(
      actor,
      page.items.flatMap((row) => row.itemId ?? []),
    );
    const items: RunSummary[] = [];
    for (const row of page.items)
      items.push(
        await this.summary(
          actor,
          row,
          readable.find(({ id }) => id === row.itemId),
        ),
      );
    return { ...page, items };
  }

  /** Variables often repeat what the item holds, so they are for those who take part and can read it. */
  async get(actor: Actor, id: string): Promise<Run> {
    const { row, item } = await this.open(actor, id);
    const isInside = isAdmin(actor) || (row.participants.includes(actor.name) && (item || !row.itemId));
    return {
      ...(await this.summary(actor, row, item)),
      variables: isInside ? row.variables : {},
      tasks: await this.inbox.views(actor, await openTasksOf(this.database, id)),
    };
  }

  async history(actor: Actor, id: string, request: PageRequest): Promise<Page<HistoryEntry>> {
    await this.open(actor, id);
    const entries = await this.database.rows<HistoryEntry>(
      `SELECT id, at, kind, step, transition, "user", CASE WHEN kind = 'failed' THEN coalesce($4, detail) ELSE detail END AS detail
       FROM workflow_history WHERE run_id = $1 AND id < $2 ORDER BY id DESC LIMIT $3`,
      [id, idBefore(request), request.limit + 1, isAdmin(actor) ? null : UNTOLD],
    );
    return toPage(entries, request, (last) => last.id);
  }

  async diagram(actor: Actor, id: string): Promise<Definition> {
    const { row } = await this.open(actor, id);
    const { name, description, steps, transitions } = (await this.versions.graph(row.versionId)).definition;
    return {
      ...{ name, description },
      steps: steps.map((step) => {
        const { position, sourcePosition, targetPosition } = step;
        return {
          id: step.id,
          name: step.name,
          type: step.type,
          description: step.description,
          position,
          sourcePosition,
          targetPosition,
        };
      }),
      transitions: transitions.map((transition) => ({ ...transition, script: undefined })),
    };
  }

  private async open(actor: Actor, id: string): Promise<{ row: RunRow; item?: Located }> {
    const row = await readRun(this.database, id);
    const item = (await this.items.readable(actor, row.itemId ? [row.itemId] : [])).at(0);
    if (!item && !isAdmin(actor) && !row.participants.includes(actor.name)) throw missing('run', id);
    return { row, item };
  }

  private async summary(actor: Actor, row: Omit<RunRow, 'variables'>, item?: Located): Promise<RunSummary> {
    const { id, workflow, version, state, initiator, startedAt, endedAt, error } = row;
    const graph = await this.versions.graph(row.versionId);
    const steps = row.branches
      .map(({ step }) => step)
      .filter((step) => step === error?.step || !isScheduled(graph.step(step)));
    return {
      ...{ id, workflow, version, state, steps: [...new Set(steps)], initiator, startedAt, endedAt },
      parentId: row.ancestors.at(0) ?? null,
      itemId: item?.id ?? null,
      item: item ? itemView(item, actor) : null,
      error: error && !isAdmin(actor) ? { ...error, message: UNTOLD } : error,
    };
  }
}
