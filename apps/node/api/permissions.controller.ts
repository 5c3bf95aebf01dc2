import { Body, Controller, Param, Query, UseInterceptors } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Users } from '#libs/identity';
import type { Actor, Page } from '#libs/platform';
import { Items, RIGHTS, Sharing, type IfMatch, type Located } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { IfMatchTags } from '../http/request-input.js';
import { ItemAnswers } from './item-answers.js';
import { itemShape } from './item-view.js';
import { limit, pageOf } from './shapes.js';

const grants = z
  .array(
    z
      .strictObject({ user: z.string().optional(), role: z.string().optional(), allow: z.array(z.enum(RIGHTS)) })
      .refine(({ user, role }) => (user === undefined) !== (role === undefined), 'must name either a user or a role')
      .meta({ id: 'Grant' }),
  )
  .max(500);
const permissions = z.strictObject({ inherit: z.boolean(), grants: grants.default([]) });
const access = z
  .object({ inherit: z.boolean(), grants, inherited: z.array(z.object({ id: z.uuid(), path: z.string(), grants })) })
  .meta({ id: 'Access' });
const principal = z.object({ type: z.enum(['user', 'role']), name: z.string() }).meta({ id: 'Principal' });
const lookUp = z.object({ q: z.string().max(200).default(''), limit: limit(20, 100) });

@ApiTags('Permissions')
@Controller()
@UseInterceptors(ItemAnswers)
export class PermissionsController {
  constructor(
    private readonly items: Items,
    private readonly sharing: Sharing,
    private readonly users: Users,
  ) {}

  @Endpoint('GET items/:id/permissions', { access: 'user', summary: 'Who has access, and from where', returns: access })
  async read(@Caller() actor: Actor, @Param('id') id: string): Promise<z.infer<typeof access>> {
    return this.sharing.accessTo(await this.items.get(actor, id));
  }

  @Endpoint('PUT items/:id/permissions', {
    access: 'user',
    summary: "Replace an item's own grants",
    returns: itemShape,
  })
  set(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: permissions }) body: z.infer<typeof permissions>,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<Located> {
    return this.sharing.set(actor, id, body, ifMatch);
  }

  @Endpoint('GET principals', {
    access: 'user',
    summary: 'Find users and roles to share with',
    returns: pageOf(principal),
  })
  async principals(@Query({ schema: lookUp }) query: z.infer<typeof lookUp>): Promise<Page<z.infer<typeof principal>>> {
    return { items: await this.users.principals(query.q, query.limit), next: null };
  }
}
