import { Readable } from 'node:stream';
import { Body, Controller, Param, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { csvOfLines } from '#libs/exports';
import { FormPlugins, type PreparedForm } from '#libs/form-plugins';
import type { Values } from '#libs/forms';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { linesOf, Reports } from '#libs/view-plugins';
import { sendStream } from '../http/downloads.js';
import { Caller, Endpoint } from '../http/endpoint.js';
import { preparedFormShape, proposalShape, suggestionQuery, suggestionsShape, typedValues } from './form-shapes.js';
import type { SuggestionQuery, TypedValues } from './form-shapes.js';
import { itemShape, itemView } from './item-view.js';
import { paging, type Paging } from './shapes.js';
import { cells, column, separator } from './view-shapes.js';

const table = z
  .object({
    columns: z.array(column),
    items: z.array(z.object({ item: itemShape.nullable(), cells })),
    total: z.int().optional(),
    next: z.string().nullable(),
  })
  .meta({ id: 'ReportPage' });
const exporting = z.object({ separator });

@ApiTags('Reports')
@Controller()
export class ReportsController {
  constructor(
    private readonly forms: FormPlugins,
    private readonly reports: Reports,
  ) {}

  @Endpoint('GET reports/:name/form', { access: 'user', summary: "A report's form", returns: preparedFormShape })
  form(@Caller() actor: Actor, @Param('name') name: string): Promise<PreparedForm> {
    return this.forms.prepare(actor, this.reports.formOf(actor, name));
  }

  @Endpoint('GET reports/:name/suggestions', {
    access: 'user',
    summary: "What a field of a report's form suggests for a text",
    returns: suggestionsShape,
  })
  async suggest(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Query({ schema: suggestionQuery }) query: SuggestionQuery,
  ): Promise<Page<object>> {
    return { items: await this.forms.suggest(actor, this.reports.formOf(actor, name), query), next: null };
  }

  @Endpoint('POST reports/:name/autocomplete', {
    access: 'user',
    summary: "The values that the plugin of a report's form proposes",
    returns: proposalShape,
  })
  async complete(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Body({ schema: typedValues }) { values }: TypedValues,
  ): Promise<{ values: Values }> {
    return { values: await this.forms.complete(actor, this.reports.formOf(actor, name), values) };
  }

  @Endpoint('POST reports/:name/run', { access: 'user', summary: 'Run a report', returns: table })
  async run(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Query({ schema: paging }) query: Paging,
    @Body({ schema: typedValues }) { values }: TypedValues,
  ): Promise<z.infer<typeof table>> {
    const { columns, rows } = await this.reports.run(actor, name, values);
    const page = pageOfList(rows, query);
    const items = page.items.map(({ item, cells }) => ({ item: item ? itemView(item, actor) : null, cells }));
    return { columns, ...page, items };
  }

  @Endpoint('POST reports/:name/export', {
    access: 'user',
    summary: "All of a report's rows, as CSV",
    returns: 'text/csv',
  })
  async export(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Query({ schema: exporting }) query: z.infer<typeof exporting>,
    @Body({ schema: typedValues }) { values }: TypedValues,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const lines = csvOfLines(linesOf(await this.reports.run(actor, name, values)), query.separator);
    sendStream(reply, Readable.from(lines), { name: `${name}.csv`, mimeType: 'text/csv; charset=utf-8' });
  }
}
