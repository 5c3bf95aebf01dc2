import { Body, Controller, Param, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Actor, Page } from '#libs/platform';
import type { Item } from '#libs/plugin-api';
import { Forms, FormUploads, Inbox, Tasks, type Task, type TaskDetail } from '#libs/workflow';
import { Caller, Endpoint } from '../http/endpoint.js';
import { uploadOf } from '../http/request-input.js';
import { proposalShape, suggestionQuery, suggestionsShape, typedValues } from './form-shapes.js';
import type { SuggestionQuery, TypedValues } from './form-shapes.js';
import { itemShape } from './item-view.js';
import { flag, pageOf, paging } from './shapes.js';
import { fileName, taskDetailShape, taskShape, userNames, variables } from './workflow-shapes.js';

const filter = paging.extend({
  runId: z.guid().optional(),
  all: flag.describe("For administrators: everyone's open tasks, and the unassigned ones."),
});
const uploading = z.object({ name: fileName });
const reassigning = z.strictObject({
  users: userNames.describe('One user gets the task, several make a pool, and none leaves it unassigned.'),
});
const completing = z.strictObject({
  values: variables.optional(),
  transition: z.string().max(200).nullish().describe('Needed if several leave the step.'),
});

@ApiTags('Workflows')
@Controller('tasks')
export class TasksController {
  constructor(
    private readonly forms: Forms,
    private readonly inbox: Inbox,
    private readonly tasks: Tasks,
    private readonly uploads: FormUploads,
  ) {}

  @Endpoint('GET /', {
    access: 'user',
    summary: "The caller's own and pooled tasks, the newest first",
    returns: pageOf(taskShape),
  })
  list(@Caller() actor: Actor, @Query({ schema: filter }) query: z.infer<typeof filter>): Promise<Page<Task>> {
    return this.inbox.list(actor, query);
  }

  @Endpoint('GET :id', { access: 'user', summary: 'A task with its form', returns: taskDetailShape })
  get(@Caller() actor: Actor, @Param('id') id: string): Promise<TaskDetail> {
    return this.inbox.get(actor, id);
  }

  @Endpoint('POST :id/claim', { access: 'user', summary: 'Take a task out of its pool', returns: taskShape })
  claim(@Caller() actor: Actor, @Param('id') id: string): Promise<Task> {
    return this.tasks.claim(actor, id);
  }

  @Endpoint('POST :id/release', { access: 'user', summary: 'Give a task back to its pool', returns: taskShape })
  release(@Caller() actor: Actor, @Param('id') id: string): Promise<Task> {
    return this.tasks.release(actor, id);
  }

  @Endpoint('POST :id/reassign', { access: 'admin', summary: 'Give a task to other users', returns: taskShape })
  reassign(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: reassigning }) { users }: z.infer<typeof reassigning>,
  ): Promise<Task> {
    return this.tasks.reassign(actor, id, users);
  }

  @Endpoint('GET :id/suggestions', {
    access: 'user',
    summary: 'What a field of the form suggests for a text',
    returns: suggestionsShape,
  })
  async suggest(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: suggestionQuery }) query: SuggestionQuery,
  ): Promise<Page<object>> {
    return { items: await this.forms.suggest(await this.tasks.siteOf(actor, id), query), next: null };
  }

  @Endpoint('POST :id/autocomplete', {
    access: 'user',
    summary: "The values that the form's plugin proposes",
    returns: proposalShape,
  })
  async propose(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: typedValues }) { values }: TypedValues,
  ): Promise<{ values: object }> {
    return { values: await this.forms.propose(await this.tasks.siteOf(actor, id), values) };
  }

  @Endpoint('PUT :id/uploads/:field', {
    access: 'user',
    summary: "Store the file of an upload field; its id is the field's value",
    returns: itemShape,
    rawBody: 'application/octet-stream',
  })
  async upload(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('field') field: string,
    @Query({ schema: uploading }) { name }: z.infer<typeof uploading>,
    @Req() request: FastifyRequest,
  ): Promise<Item> {
    return this.uploads.store(await this.tasks.siteOf(actor, id), field, name, uploadOf(request));
  }

  @Endpoint('POST :id/complete', { access: 'user', summary: 'Complete a task', returns: taskShape })
  complete(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: completing }) body: z.infer<typeof completing>,
  ): Promise<Task> {
    return this.tasks.complete(actor, id, body);
  }
}
