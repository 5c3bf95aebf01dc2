import { Readable } from 'node:stream';
import { Body, Controller, Param, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Archives, csvOf } from '#libs/exports';
import { PropertyGroups } from '#libs/metadata';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { SavedSearches, Search } from '#libs/search';
import { sendStream } from '../http/downloads.js';
import { Caller, Endpoint } from '../http/endpoint.js';
import { itemShape, itemView } from './item-view.js';
import { commaList, itemReference, limit, pageOf, paging, space, type Paging } from './shapes.js';

const words = z.string().max(4096).default('');
const criteria = z.object({
  q: words,
  space: space.optional().describe('All but the trash when absent.'),
  within: itemReference.optional().describe('Only items below this one.'),
  like: itemReference.optional().describe('Only items that resemble this one.'),
  sort: z.string().max(200).optional().describe('score, name, modifiedAt, createdAt, sentAt, size or a property.'),
  order: z.enum(['asc', 'desc']).optional(),
});
const request = criteria.extend({
  limit: limit(20),
  offset: z.coerce.number().int().min(0).max(10_000, 'may be at most 10000; use the cursor to go further').optional(),
  cursor: paging.shape.cursor,
  facets: commaList(z.string().max(200), 20)
    .optional()
    .describe('type, mime, author, keyword, category, year or properties.'),
});
const results = z
  .object({
    total: z.int(),
    hits: z.array(
      z.object({
        item: itemShape,
        score: z.number(),
        snippet: z.string().describe('Plain text.'),
        highlights: z
          .array(z.array(z.int()).length(2))
          .describe('Start and end of each match in the snippet, in UTF-16 units.'),
      }),
    ),
    next: z.string().nullable(),
    facets: z
      .record(z.string(), z.array(z.object({ value: z.string(), label: z.string().optional(), count: z.int() })))
      .optional(),
    didYouMean: z.string().optional(),
  })
  .meta({ id: 'SearchResults' });
const typing = z.object({ q: words, limit: limit(8, 50) });
const exporting = criteria.extend({
  format: z.enum(['csv', 'zip']).default('csv'),
  separator: z.enum(['comma', 'semicolon']).default('comma'),
});
const savable = criteria.extend({ plugin: z.string().max(200).optional().describe('The search plugin, if any.') });
const saving = z.strictObject({ name: z.string().trim().min(1).max(200), search: savable.strict() });
const saved = z.object({ id: z.uuid(), name: z.string(), search: savable }).meta({ id: 'SavedSearch' });
type Saved = z.infer<typeof saved>;

@ApiTags('Search')
@Controller()
export class SearchController {
  constructor(
    private readonly archives: Archives,
    private readonly groups: PropertyGroups,
    private readonly savedSearches: SavedSearches,
    private readonly search: Search,
  ) {}

  @Endpoint('GET search', { access: 'user', summary: 'Find items', returns: results })
  async find(
    @Caller() actor: Actor,
    @Query({ schema: request }) query: z.infer<typeof request>,
  ): Promise<z.infer<typeof results>> {
    const found = await this.search.find(actor, query);
    const hits = found.hits.map(({ item, score, snippet: { text, highlights } }) => {
      return { item: itemView(item, actor), score, snippet: text, highlights };
    });
    return { ...found, hits };
  }

  @Endpoint('GET search/suggestions', {
    access: 'user',
    summary: 'Complete the last word of a query',
    returns: pageOf(z.string()),
  })
  async suggest(
    @Caller() actor: Actor,
    @Query({ schema: typing }) query: z.infer<typeof typing>,
  ): Promise<Page<string>> {
    return { items: await this.search.complete(actor, query.q, query.limit), next: null };
  }

  @Endpoint('GET search/export', {
    access: 'user',
    summary: 'All matches, as a CSV list or a ZIP archive',
    returns: 'application/octet-stream',
  })
  async export(
    @Caller() actor: Actor,
    @Query({ schema: exporting }) { format, separator, ...query }: z.infer<typeof exporting>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const found = await this.search.findAll(actor, query);
    const [stream, mimeType] =
      format === 'zip'
        ? [this.archives.ofFiles(found), 'application/zip']
        : [Readable.from(csvOf(found, await this.groups.list(), separator)), 'text/csv; charset=utf-8'];
    sendStream(reply, stream, { name: `search.${format}`, mimeType });
  }

  @Endpoint('GET saved-searches', { access: 'user', summary: "The caller's saved searches", returns: pageOf(saved) })
  async listSaved(@Caller() actor: Actor, @Query({ schema: paging }) query: Paging): Promise<Page<Saved>> {
    return pageOfList(await this.savedSearches.list(actor), query);
  }

  @Endpoint('POST saved-searches', {
    access: 'user',
    summary: 'Save a search, replacing one of that name',
    returns: saved,
    status: 201,
  })
  save(@Caller() actor: Actor, @Body({ schema: saving }) { name, search }: z.infer<typeof saving>): Promise<Saved> {
    return this.savedSearches.save(actor, name, search);
  }

  @Endpoint('DELETE saved-searches/:id', { access: 'user', summary: 'Delete a saved search' })
  removeSaved(@Caller() actor: Actor, @Param('id') id: string): Promise<void> {
    return this.savedSearches.remove(actor, id);
  }
}
