import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Actor, Page } from '#libs/platform';
import { DEFINITION, RUN_STATES, RunControl, Runs } from '#libs/workflow';
import type { Definition, HistoryEntry, Run, RunSummary } from '#libs/workflow';
import { Caller, Endpoint } from '../http/endpoint.js';
import { itemReference, pageOf, paging, type Paging } from './shapes.js';
import { historyEntryShape, runShape, runSummaryShape, userNames, variables } from './workflow-shapes.js';

const filter = paging.extend({
  itemId: itemReference.optional(),
  state: z.enum(RUN_STATES).optional(),
  workflow: z.string().max(200).optional(),
  parentId: z.guid().optional(),
});
const mending = z.strictObject({
  variables: variables.optional().describe('Set before the step runs again.'),
  users: userNames.optional().describe('For a task whose assign script failed: who gets it instead.'),
});

@ApiTags('Workflows')
@Controller('runs')
export class RunsController {
  constructor(
    private readonly control: RunControl,
    private readonly runs: Runs,
  ) {}

  @Endpoint('GET /', { access: 'user', summary: 'Runs, the newest first', returns: pageOf(runSummaryShape) })
  list(@Caller() actor: Actor, @Query({ schema: filter }) query: z.infer<typeof filter>): Promise<Page<RunSummary>> {
    return this.runs.list(actor, query);
  }

  @Endpoint('GET :id', { access: 'user', summary: 'A run', returns: runShape })
  get(@Caller() actor: Actor, @Param('id') id: string): Promise<Run> {
    return this.runs.get(actor, id);
  }

  @Endpoint('GET :id/history', {
    access: 'user',
    summary: 'What happened in a run, the newest first',
    returns: pageOf(historyEntryShape),
  })
  history(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: paging }) query: Paging,
  ): Promise<Page<HistoryEntry>> {
    return this.runs.history(actor, id, query);
  }

  @Endpoint('GET :id/diagram', {
    access: 'user',
    summary: "The run's version of its workflow, without scripts, forms and mails",
    returns: DEFINITION,
  })
  diagram(@Caller() actor: Actor, @Param('id') id: string): Promise<Definition> {
    return this.runs.diagram(actor, id);
  }

  @Endpoint('POST :id/retry', { access: 'admin', summary: 'Try the failed step again', returns: runShape })
  retry(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: mending }) body: z.infer<typeof mending>,
  ): Promise<Run> {
    return this.control.retry(actor, id, body);
  }

  @Endpoint('POST :id/cancel', { access: 'admin', summary: 'Cancel a run and the runs it started', returns: runShape })
  cancel(@Caller() actor: Actor, @Param('id') id: string): Promise<Run> {
    return this.control.cancel(actor, id);
  }
}
