import { open } from 'node:fs/promises';
import { parse } from 'node:path';
import { Controller, Param, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { extension } from 'mime-types';
import { z } from 'zod';
import { mimeTypeOf, type Target } from '#libs/converters';
import type { Actor, Page } from '#libs/platform';
import { Previews } from '#libs/previews';
import { Items } from '#libs/repository';
import { sendFile } from '../http/downloads.js';
import { Caller, Endpoint } from '../http/endpoint.js';
import { pageOf } from './shapes.js';
import { DownloadEvents } from './download-events.js';

const preview = z
  .object({ kind: z.enum(['pages', 'text', 'none']), pages: z.int(), notice: z.string().nullable() })
  .meta({ id: 'Preview' });
const pageNumber = z.coerce.number().int().min(1).max(1_000_000);
const width = z.coerce.number().int().min(1).max(10_000).optional().describe('In pixels.');
const pageOptions = z.object({ format: z.enum(['png', 'svg']).default('png'), width });
const conversion = z.object({ format: z.enum(['pdf', 'pdfa', 'png', 'svg']), page: pageNumber.default(1), width });
const converter = z.object({ name: z.string(), label: z.string(), formats: z.array(conversion.shape.format) });

@ApiTags('Previews')
@Controller('items/:id')
export class PreviewsController {
  constructor(
    private readonly events: DownloadEvents,
    private readonly items: Items,
    private readonly previews: Previews,
  ) {}

  @Endpoint('GET preview', {
    access: 'user',
    summary: 'What kind of preview there is, and of how many pages',
    returns: preview,
  })
  async describe(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Req() request: FastifyRequest,
  ): Promise<z.infer<typeof preview>> {
    const item = await this.items.get(actor, id);
    await this.events.ofItem(request, item, 'preview');
    return this.previews.describe(item);
  }

  @Endpoint('GET converters', {
    access: 'user',
    summary: 'The enabled converter plugins that take the document',
    returns: pageOf(converter),
  })
  async converters(@Caller() actor: Actor, @Param('id') id: string): Promise<Page<z.infer<typeof converter>>> {
    const items = await this.previews.convertersFor(await this.items.get(actor, id));
    return { items, total: items.length, next: null };
  }

  @Endpoint('GET thumbnail', { access: 'user', summary: 'A small image of the first page', returns: 'image/png' })
  thumbnail(@Caller() actor: Actor, @Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.send(reply, actor, id, { format: 'thumbnail' }, true);
  }

  @Endpoint('GET pages/:page', { access: 'user', summary: 'An image of one page', returns: 'image/*' })
  page(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('page', { schema: pageNumber }) page: number,
    @Query({ schema: pageOptions }) options: z.infer<typeof pageOptions>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.send(reply, actor, id, { ...options, page }, true);
  }

  @Endpoint('GET convert', {
    access: 'user',
    summary: 'The document as PDF or PDF/A, or a page as PNG or SVG',
    returns: 'application/octet-stream',
  })
  convert(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: conversion }) { format, ...page }: z.infer<typeof conversion>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.send(reply, actor, id, format === 'pdf' || format === 'pdfa' ? { format } : { format, ...page }, false);
  }

  private async send(reply: FastifyReply, actor: Actor, id: string, target: Target, inline: boolean): Promise<void> {
    const item = await this.items.get(actor, id);
    await this.events.ofItem(reply.request, item, inline ? 'part' : 'download');
    const { path, tag } = await this.previews.render(item, target);
    const mimeType = mimeTypeOf(target);
    const name = `${parse(item.row.name).name}.${extension(mimeType)}`;
    await sendFile(reply, await open(path), { tag, name, mimeType, inline });
  }
}
