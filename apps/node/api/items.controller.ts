import { Body, Controller, Param, Query, UseInterceptors } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Actor, Page } from '#libs/platform';
import {
  Copies,
  DESCRIPTION,
  ITEM_TYPES,
  Items,
  LISTING_ORDERS,
  Trash,
  Tree,
  type IfMatch,
  type Located,
} from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { IfMatchTags, PathNames } from '../http/request-input.js';
import { ItemAnswers } from './item-answers.js';
import { itemPage, itemShape, type ItemView } from './item-view.js';
import { flag, itemReference, pageOf, paging, pathStart } from './shapes.js';

const place = z.strictObject({ parentId: itemReference.optional(), name: z.string().optional() });
const copyPlace = place.required({ parentId: true });
const changes = DESCRIPTION.extend(place.shape);
const newContainer = DESCRIPTION.extend({ type: z.enum(['folder', 'record']), name: z.string() });
const deletion = z.object({ purge: flag });
const listing = paging.extend({
  sort: z.enum(LISTING_ORDERS).optional(),
  order: z.enum(['asc', 'desc']).optional(),
  type: z.enum(ITEM_TYPES).optional(),
});

@ApiTags('Items')
@Controller()
@UseInterceptors(ItemAnswers)
export class ItemsController {
  constructor(
    private readonly copies: Copies,
    private readonly items: Items,
    private readonly trash: Trash,
    private readonly tree: Tree,
  ) {}

  @Endpoint('GET paths/*', { access: 'user', summary: 'The item at a path', returns: itemShape })
  atPath(
    @Caller() actor: Actor,
    @PathNames() names: string[],
    @Query({ schema: pathStart }) query: z.infer<typeof pathStart>,
  ): Promise<Located> {
    return this.items.atPath(actor, query.space, names.filter(Boolean), query.within);
  }

  @Endpoint('GET items/:id', { access: 'user', summary: 'Read an item', returns: itemShape })
  read(@Caller() actor: Actor, @Param('id') id: string): Promise<Located> {
    return this.items.get(actor, id);
  }

  @Endpoint('PATCH items/:id', { access: 'user', summary: 'Rename, move or describe an item', returns: itemShape })
  edit(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: changes }) body: z.infer<typeof changes>,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<Located> {
    return this.tree.edit(actor, id, body, ifMatch);
  }

  @Endpoint('DELETE items/:id', { access: 'user', summary: 'Move an item to the trash, or delete it for good' })
  delete(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: deletion }) { purge }: z.infer<typeof deletion>,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<void> {
    return purge ? this.trash.purge(actor, id, ifMatch) : this.trash.put(actor, id, ifMatch);
  }

  @Endpoint('POST items/:id/restore', {
    access: 'user',
    summary: 'Bring an item back from the trash',
    returns: itemShape,
  })
  restore(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: place }) body: z.infer<typeof place>,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<Located> {
    return this.trash.restore(actor, id, body, ifMatch);
  }

  @Endpoint('DELETE items/trash/children', { access: 'user', summary: "Empty the caller's trash" })
  emptyTrash(@Caller() actor: Actor): Promise<void> {
    return this.trash.empty(actor);
  }

  @Endpoint('GET items/:id/children', {
    access: 'user',
    summary: 'List children, folders first',
    returns: pageOf(itemShape),
  })
  async children(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: listing }) query: z.infer<typeof listing>,
  ): Promise<Page<ItemView>> {
    return itemPage(await this.items.children(actor, await this.items.get(actor, id), query), actor);
  }

  @Endpoint('GET items/:id/ancestors', {
    access: 'user',
    summary: 'The readable items above an item, from the root down',
    returns: pageOf(itemShape),
  })
  async ancestors(@Caller() actor: Actor, @Param('id') id: string): Promise<Page<ItemView>> {
    const { ancestors } = await this.items.get(actor, id);
    const items = await this.items.readable(actor, ancestors.map((above) => above.id).reverse());
    return itemPage({ items, total: items.length, next: null }, actor);
  }

  @Endpoint('POST items/:id/children', {
    access: 'user',
    summary: 'Create a folder or a record',
    returns: itemShape,
    status: 201,
  })
  create(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: newContainer }) body: z.infer<typeof newContainer>,
  ): Promise<Located> {
    return this.tree.create(actor, id, body);
  }

  @Endpoint('POST items/:id/copy', {
    access: 'user',
    summary: 'Copy an item or a template, with all below it',
    returns: itemShape,
    status: 201,
  })
  copy(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: copyPlace }) body: z.infer<typeof copyPlace>,
  ): Promise<Located> {
    return this.copies.copy(actor, id, body);
  }
}
