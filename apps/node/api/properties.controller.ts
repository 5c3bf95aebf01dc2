import { Body, Controller, Param, Req, Res, UseInterceptors } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { PropertyGroup } from '#libs/forms';
import { PropertyGroups } from '#libs/metadata';
import type { Actor, Page } from '#libs/platform';
import type { IfMatch, Located } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { IfMatchTags, wholeBody } from '../http/request-input.js';
import { ItemAnswers } from './item-answers.js';
import { itemShape } from './item-view.js';
import { pageOf } from './shapes.js';

const MAX_XML_BYTES = 2 ** 20;

const field = z
  .looseObject({
    ...{ element: z.string(), name: z.string(), label: z.string(), type: z.string().optional() },
    readonly: z.boolean().optional(),
    value: z.union([z.string(), z.boolean()]).optional(),
    options: z.array(z.object({ label: z.string(), value: z.string(), selected: z.boolean() })).optional(),
    validators: z
      .array(z.object({ type: z.string(), parameter: z.union([z.string(), z.number()]).optional() }))
      .optional(),
  })
  .meta({ id: 'Field' });
const groups = pageOf(
  z
    .object({
      name: z.string(),
      label: z.string(),
      visible: z.boolean(),
      readonly: z.boolean(),
      fields: z.array(field),
    })
    .meta({ id: 'PropertyGroup' }),
);
const values = z.record(z.string(), z.unknown());

const whole = (items: PropertyGroup[]): Page<PropertyGroup> => ({ items, total: items.length, next: null });

@ApiTags('Properties')
@Controller()
@UseInterceptors(ItemAnswers)
export class PropertiesController {
  constructor(private readonly groups: PropertyGroups) {}

  @Endpoint('GET property-groups', { access: 'user', summary: 'The definitions of property groups', returns: groups })
  async list(): Promise<Page<PropertyGroup>> {
    return whole(await this.groups.list());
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
