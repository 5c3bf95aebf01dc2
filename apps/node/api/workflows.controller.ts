import { Body, Controller, Param, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { PreparedForm } from '#libs/form-plugins';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import type { Item } from '#libs/plugin-api';
import { DEFINITION, DEFINITION_FAULT, Forms, FormUploads, Starts, Workflows } from '#libs/workflow';
import type { Definition, DefinitionFault, Run, Startable, Workflow, WorkflowSummary } from '#libs/workflow';
import { Caller, Endpoint } from '../http/endpoint.js';
import { uploadOf } from '../http/request-input.js';
import { proposalShape, suggestionQuery, suggestionsShape, typedValues, type TypedValues } from './form-shapes.js';
import { itemShape } from './item-view.js';
import { itemReference, pageOf, paging, type Paging } from './shapes.js';
import {
  fileName,
  formShape,
  runShape,
  startableShape,
  summaryShape,
  variables,
  workflowShape,
} from './workflow-shapes.js';

const ofVersion = z.object({ version: z.coerce.number().int().min(1).max(1e9).optional() });
const onItem = z.object({ itemId: itemReference.optional() });
const uploading = onItem.extend({ name: fileName });
const asking = onItem.extend(suggestionQuery.shape);
const retiring = z.strictObject({ retired: z.boolean() });
const formSource = z.strictObject({ form: z.string().max(200_000) });
const starting = z.strictObject({
  itemId: itemReference.nullish(),
  variables: variables.optional().describe("The start form's values, if there is one."),
  transition: z.string().max(200).nullish().describe('Needed if several leave the start.'),
});

@ApiTags('Workflows')
@Controller()
export class WorkflowsController {
  constructor(
    private readonly forms: Forms,
    private readonly starts: Starts,
    private readonly uploads: FormUploads,
    private readonly workflows: Workflows,
  ) {}

  @Endpoint('GET workflows', {
    access: 'admin',
    summary: 'The newest version of each workflow',
    returns: pageOf(summaryShape),
  })
  async list(@Query({ schema: paging }) query: Paging): Promise<Page<WorkflowSummary>> {
    return pageOfList(await this.workflows.list(), query);
  }

  @Endpoint('POST workflows', {
    access: 'admin',
    summary: 'Deploy a workflow, or its next version',
    returns: workflowShape,
    status: 201,
  })
  deploy(@Caller() actor: Actor, @Body({ schema: DEFINITION }) definition: Definition): Promise<Workflow> {
    return this.workflows.deploy(actor, definition);
  }

  @Endpoint('POST workflows/check', {
    access: 'admin',
    summary: "A definition's faults, without deploying it",
    returns: z.object({ faults: z.array(DEFINITION_FAULT) }),
  })
  check(@Body({ schema: DEFINITION }) definition: Definition): { faults: DefinitionFault[] } {
    return { faults: this.workflows.check(definition) };
  }

  @Endpoint('POST workflows/preview-form', {
    access: 'admin',
    summary: "The fields of a form's XML",
    returns: formShape,
  })
  preview(
    @Caller() actor: Actor,
    @Body({ schema: formSource }) { form }: z.infer<typeof formSource>,
  ): Promise<PreparedForm> {
    return this.forms.preview(actor, form);
  }

  @Endpoint('GET workflows/:name', {
    access: 'admin',
    summary: 'A workflow and its definition',
    returns: workflowShape,
  })
  get(@Param('name') name: string, @Query({ schema: ofVersion }) query: z.infer<typeof ofVersion>): Promise<Workflow> {
    return this.workflows.get(name, query.version);
  }

  @Endpoint('PATCH workflows/:name', {
    access: 'admin',
    summary: 'Retire a workflow, or bring it back',
    returns: workflowShape,
  })
  retire(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Body({ schema: retiring }) { retired }: z.infer<typeof retiring>,
  ): Promise<Workflow> {
    return this.workflows.retire(actor, name, retired);
  }

  @Endpoint('GET workflows/:name/versions', {
    access: 'admin',
    summary: "A workflow's versions, the newest first",
    returns: pageOf(summaryShape),
  })
  async versions(
    @Param('name') name: string,
    @Query({ schema: paging }) query: Paging,
  ): Promise<Page<WorkflowSummary>> {
    return pageOfList(await this.workflows.versions(name), query);
  }

  @Endpoint('GET items/:id/workflows', {
    access: 'user',
    summary: 'The workflows that the caller may start on an item',
    returns: pageOf(startableShape),
  })
  async startable(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: paging }) query: Paging,
  ): Promise<Page<Startable>> {
    return pageOfList(await this.starts.offered(actor, id), query);
  }

  @Endpoint('GET workflows/:name/form', {
    access: 'user',
    summary: 'The form that starts a run',
    returns: formShape.extend({ transitions: z.array(z.string()) }),
  })
  form(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Query({ schema: onItem }) { itemId }: z.infer<typeof onItem>,
  ): Promise<PreparedForm & { transitions: string[] }> {
    return this.starts.form(actor, name, itemId);
  }

  @Endpoint('GET workflows/:name/suggestions', {
    access: 'user',
    summary: 'What a field of the form suggests for a text',
    returns: suggestionsShape,
  })
  async suggest(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Query({ schema: asking }) query: z.infer<typeof asking>,
  ): Promise<Page<object>> {
    return { items: await this.forms.suggest(await this.starts.siteOf(actor, name, query.itemId), query), next: null };
  }

  @Endpoint('POST workflows/:name/autocomplete', {
    access: 'user',
    summary: "The values that the form's plugin proposes",
    returns: proposalShape,
  })
  async propose(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Query({ schema: onItem }) { itemId }: z.infer<typeof onItem>,
    @Body({ schema: typedValues }) { values }: TypedValues,
  ): Promise<{ values: object }> {
    return { values: await this.forms.propose(await this.starts.siteOf(actor, name, itemId), values) };
  }

  @Endpoint('PUT workflows/:name/uploads/:field', {
    access: 'user',
    summary: "Store the file of a start form's upload field; its id is the field's value",
    returns: itemShape,
    rawBody: 'application/octet-stream',
  })
  async upload(
    @Caller() actor: Actor,
    @Param('name') workflow: string,
    @Param('field') field: string,
    @Query({ schema: uploading }) { itemId, name }: z.infer<typeof uploading>,
    @Req() request: FastifyRequest,
  ): Promise<Item> {
    return this.uploads.store(await this.starts.siteOf(actor, workflow, itemId), field, name, uploadOf(request));
  }

  @Endpoint('POST workflows/:name/runs', { access: 'user', summary: 'Start a run', returns: runShape, status: 201 })
  start(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Body({ schema: starting }) body: z.infer<typeof starting>,
  ): Promise<Run> {
    return this.starts.start(actor, name, body);
  }
}
