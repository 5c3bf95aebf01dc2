import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Bookmarks } from '#libs/metadata';
import { Subscriptions } from '#libs/notices';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { Items } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { itemPage, itemShape, type ItemView } from './item-view.js';
import { pageOf, paging, type Paging } from './shapes.js';

const marks = z.object({ bookmarked: z.boolean(), subscribed: z.boolean() });

@ApiTags('Bookmarks and subscriptions')
@Controller()
export class MarksController {
  constructor(
    private readonly bookmarks: Bookmarks,
    private readonly items: Items,
    private readonly subscriptions: Subscriptions,
  ) {}

  @Endpoint('GET items/:id/marks', {
    access: 'user',
    summary: 'Whether the caller has bookmarked or subscribes to an item',
    returns: marks,
  })
  async read(@Caller() actor: Actor, @Param('id') id: string): Promise<z.infer<typeof marks>> {
    const item = await this.items.get(actor, id);
    return { bookmarked: await this.bookmarks.has(actor, item), subscribed: item.row.subscribers.includes(actor.name) };
  }

  @Endpoint('GET bookmarks', { access: 'user', summary: "The caller's bookmarked items", returns: pageOf(itemShape) })
  async listBookmarks(@Caller() actor: Actor, @Query({ schema: paging }) query: Paging): Promise<Page<ItemView>> {
    return itemPage(pageOfList(await this.bookmarks.list(actor), query), actor);
  }

  @Endpoint('PUT bookmarks/:id', { access: 'user', summary: 'Bookmark an item' })
  addBookmark(@Caller() actor: Actor, @Param('id') id: string): Promise<void> {
    return this.bookmarks.add(actor, id);
  }

  @Endpoint('DELETE bookmarks/:id', { access: 'user', summary: "Remove an item's bookmark" })
  removeBookmark(@Caller() actor: Actor, @Param('id') id: string): Promise<void> {
    return this.bookmarks.remove(actor, id);
  }

  @Endpoint('GET subscriptions', {
    access: 'user',
    summary: 'The items that the caller subscribes to',
    returns: pageOf(itemShape),
  })
  async listSubscriptions(@Caller() actor: Actor, @Query({ schema: paging }) query: Paging): Promise<Page<ItemView>> {
    return itemPage(pageOfList(await this.subscriptions.list(actor), query), actor);
  }

  @Endpoint('PUT subscriptions/:id', { access: 'user', summary: 'Get mails about changes to an item and all below it' })
  subscribe(@Caller() actor: Actor, @Param('id') id: string): Promise<void> {
    return this.subscriptions.set(actor, id, true);
  }

  @Endpoint('DELETE subscriptions/:id', { access: 'user', summary: 'End a subscription' })
  unsubscribe(@Caller() actor: Actor, @Param('id') id: string): Promise<void> {
    return this.subscriptions.set(actor, id, false);
  }
}
