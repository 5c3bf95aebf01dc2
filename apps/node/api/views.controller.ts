import { Readable } from 'node:stream';
import { Controller, Param, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Archives, csvOf } from '#libs/exports';
import { PropertyGroups } from '#libs/metadata';
import type { Actor, Page } from '#libs/platform';
import { ITEM_TYPES, type Located } from '#libs/repository';
import { ComputedProperties, Paginators, PluginSearches, ViewCatalogue } from '#libs/view-plugins';
import { sendStream } from '../http/downloads.js';
import { Caller, Endpoint } from '../http/endpoint.js';
import { itemShape, itemView } from './item-view.js';
import { itemReference, limit, pageOf, paging, space } from './shapes.js';
import { cell, cells, separator, viewsShape } from './view-shapes.js';

const order = z.enum(['asc', 'desc']);
const description = z.object({
  plugin: z.string(),
  label: z.string(),
  properties: z.array(z.object({ label: z.string(), value: cell })),
  error: z.string().optional().describe('Why the plugin gave none.'),
});
const listing = paging.extend({
  filter: z.string().max(1_000).default(''),
  type: z.enum(ITEM_TYPES).optional(),
  sort: z.string().max(200).default('name').describe('name, modifiedAt, createdAt, size or a sortable column.'),
  order: order.default('asc'),
});
const criteria = z.object({
  q: z.string().max(4096).default(''),
  space: space.optional(),
  within: itemReference.optional().describe('Only items below this one. It goes before `space`.'),
  sort: z.string().max(200).optional(),
  order: order.optional(),
});
const searching = criteria.extend({ ...paging.shape, limit: limit(20) });
const exporting = criteria.extend({ format: z.enum(['csv', 'zip']).default('csv'), separator });

const seenBy = (actor: Actor, page: Page<{ item: Located }>): Page<object> => ({
  ...page,
  items: page.items.map((row) => ({ ...row, item: itemView(row.item, actor) })),
});

@ApiTags('Views')
@Controller()
export class ViewsController {
  constructor(
    private readonly archives: Archives,
    private readonly catalogue: ViewCatalogue,
    private readonly computed: ComputedProperties,
    private readonly groups: PropertyGroups,
    private readonly paginators: Paginators,
    private readonly searches: PluginSearches,
  ) {}

  @Endpoint('GET views', {
    access: 'user',
    summary: 'The reports, folder views, searches and computed properties that plugins offer the caller',
    returns: viewsShape,
  })
  offer(@Caller() actor: Actor): z.infer<typeof viewsShape> {
    return this.catalogue.offer(actor);
  }

  @Endpoint('GET items/:id/computed-properties', {
    access: 'user',
    summary: 'What item-properties plugins say about an item',
    returns: pageOf(description),
  })
  async describe(@Caller() actor: Actor, @Param('id') id: string): Promise<Page<z.infer<typeof description>>> {
    const items = await this.computed.of(actor, id);
    return { items, total: items.length, next: null };
  }

  @Endpoint('GET items/:id/views/:name', {
    access: 'user',
    summary: 'A folder or a category, as a paginator plugin lists it',
    returns: pageOf(z.object({ item: itemShape, cells })),
  })
  async list(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('name') name: string,
    @Query({ schema: listing }) query: z.infer<typeof listing>,
  ): Promise<Page<object>> {
    return seenBy(actor, await this.paginators.list(actor, id, name, query));
  }

  @Endpoint('GET searches/:name', {
    access: 'user',
    summary: 'Find items with a search plugin',
    returns: pageOf(z.object({ item: itemShape, snippet: z.string().describe('Plain text.') })),
  })
  async find(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Query({ schema: searching }) query: z.infer<typeof searching>,
  ): Promise<Page<object>> {
    return seenBy(actor, await this.searches.find(actor, name, query));
  }

  @Endpoint('GET searches/:name/export', {
    access: 'user',
    summary: 'All that a search plugin finds, as a CSV list or a ZIP archive',
    returns: 'application/octet-stream',
  })
  async export(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Query({ schema: exporting }) query: z.infer<typeof exporting>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const found = await this.searches.findAll(actor, name, query, query.format);
    if (query.format === 'zip') {
      return sendStream(reply, this.archives.ofFiles(found), { name: `${name}.zip`, mimeType: 'application/zip' });
    }
    const lines = csvOf(found, await this.groups.list(), query.separator);
    sendStream(reply, Readable.from(lines), { name: `${name}.csv`, mimeType: 'text/csv; charset=utf-8' });
  }
}
