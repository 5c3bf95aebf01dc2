import { Body, Controller, Param, Query, Req, Res, UseInterceptors } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { GroupForms, type PreparedForm } from '#libs/form-plugins';
import type { PropertyGroup, Values } from '#libs/forms';
import { PropertyGroups } from '#libs/metadata';
import type { Actor, Page } from '#libs/platform';
import type { IfMatch, Located } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { IfMatchTags, wholeBody } from '../http/request-input.js';
import {
  fieldShape,
  formPlugins,
  preparedFormShape,
  proposalShape,
  suggestionQuery,
  suggestionsShape,
} from './form-shapes.js';
import { typedValues, type SuggestionQuery, type TypedValues } from './form-shapes.js';
import { ItemAnswers } from './item-answers.js';
import { itemShape } from './item-view.js';
import { pageOf } from './shapes.js';

const MAX_XML_BYTES = 2 ** 20;

const groups = pageOf(
  z
    .object({
      name: z.string(),
      label: z.string(),
      visible: z.boolean(),
      readonly: z.boolean(),
      fields: z.array(fieldShape),
      ...formPlugins,
    })
    .meta({ id: 'PropertyGroup' }),
);
const values = z.record(z.string(), z.unknown());

const whole = (items: PropertyGroup[]): Page<PropertyGroup> => ({ items, total: items.length, next: null });

@ApiTags('Properties')
@Controller()
@UseInterceptors(ItemAnswers)
export class PropertiesController {
  constructor(
    private readonly forms: GroupForms,
    private readonly groups: PropertyGroups,
  ) {}

  @Endpoint('GET property-groups', { access: 'user', summary: 'The definitions of property groups', returns: groups })
  async list(@Caller() actor: Actor): Promise<Page<PropertyGroup>> {
    return whole(await this.forms.offeredTo(actor));
  }

  @Endpoint('GET property-groups/xml', {
    access: 'admin',
    summary: 'The definitions as they were given',
    returns: 'application/xml',
  })
  source(@Res({ passthrough: true }) reply: FastifyReply): Promise<Buffer> {
    reply.type('application/xml').header('content-security-policy', 'sandbox');
    return this.groups.source();
  }

  @Endpoint('PUT property-groups', {
    access: 'admin',
    summary: "Replace the definitions, given as OpenKM's XML",
    returns: groups,
    rawBody: 'application/xml',
  })
  async define(@Caller() actor: Actor, @Req() request: FastifyRequest): Promise<Page<PropertyGroup>> {
    return whole(await this.groups.define(actor, await wholeBody(request, MAX_XML_BYTES)));
  }

  @Endpoint('GET items/:id/properties/:group/form', {
    access: 'user',
    summary: "A group's form for an item, as its plugins shape it",
    returns: preparedFormShape,
  })
  form(@Caller() actor: Actor, @Param('id') id: string, @Param('group') group: string): Promise<PreparedForm> {
    return this.forms.prepare(actor, id, group);
  }

  @Endpoint('GET items/:id/properties/:group/suggestions', {
    access: 'user',
    summary: "What a field's plugin suggests for a text",
    returns: suggestionsShape,
  })
  async suggest(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('group') group: string,
    @Query({ schema: suggestionQuery }) query: SuggestionQuery,
  ): Promise<Page<object>> {
    return { items: await this.forms.suggest(actor, id, group, query), next: null };
  }

  @Endpoint('POST items/:id/properties/:group/autocomplete', {
    access: 'user',
    summary: "The values that a group's plugin proposes. Nothing is stored",
    returns: proposalShape,
  })
  async complete(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('group') group: string,
    @Body({ schema: typedValues }) body: TypedValues,
  ): Promise<{ values: Values }> {
    return { values: await this.forms.complete(actor, id, group, body.values) };
  }

  @Endpoint('PUT items/:id/properties/:group', {
    access: 'user',
    summary: "Set an item's values in a group",
    returns: itemShape,
  })
  set(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('group') group: string,
    @Body({ schema: values }) body: z.infer<typeof values>,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<Located> {
    return this.groups.set(actor, id, group, body, ifMatch);
  }

  @Endpoint('DELETE items/:id/properties/:group', {
    access: 'user',
    summary: 'Take a group off an item',
    returns: itemShape,
  })
  remove(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('group') group: string,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<Located> {
    return this.groups.remove(actor, id, group, ifMatch);
  }
}
