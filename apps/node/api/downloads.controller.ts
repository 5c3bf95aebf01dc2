import { Controller, Param, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Datastore } from '#libs/datastore';
import { Archives } from '#libs/exports';
import type { Actor } from '#libs/platform';
import { Items, requireContent, Texts, Versions, type Located } from '#libs/repository';
import { sendFile, sendStream } from '../http/downloads.js';
import { Caller, Endpoint } from '../http/endpoint.js';
import { PathNames } from '../http/request-input.js';
import { DownloadEvents } from './download-events.js';
import { commaList, flag, itemReference, pathStart } from './shapes.js';

const BYTES = 'application/octet-stream';
const PLAIN_TEXT = 'text/plain; charset=utf-8';
const ZIP = 'application/zip';

const options = z.object({ version: z.string().max(100).optional(), inline: flag });
const pathOptions = options.extend(pathStart.shape);
const selection = z.object({ ids: commaList(itemReference, 400) });
type Options = z.infer<typeof options>;

@ApiTags('Content')
@Controller()
export class DownloadsController {
  constructor(
    private readonly archives: Archives,
    private readonly datastore: Datastore,
    private readonly events: DownloadEvents,
    private readonly items: Items,
    private readonly texts: Texts,
    private readonly versions: Versions,
  ) {}

  @Endpoint('GET files/*', { access: 'user', summary: 'The bytes at a path', returns: BYTES })
  async atPath(
    @Caller() actor: Actor,
    @PathNames() names: string[],
    @Query({ schema: pathOptions }) query: z.infer<typeof pathOptions>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await this.send(reply, await this.items.atPath(actor, query.space, names.filter(Boolean), query.within), query);
  }

  @Endpoint('GET items/:id/content', { access: 'user', summary: "A version's bytes", returns: BYTES })
  async content(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: options }) query: Options,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await this.send(reply, await this.items.get(actor, id), query);
  }

  @Endpoint('GET items/:id/text', {
    access: 'user',
    summary: 'The extracted text; empty if there is none',
    returns: 'text/plain',
  })
  async text(@Caller() actor: Actor, @Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const item = await this.items.get(actor, id);
    const [sha256, { textSha256, name }] = [requireContent(item), item.row];
    await this.events.ofItem(reply.request, item, 'part');
    if (!textSha256) return void reply.type(PLAIN_TEXT).send('');
    const file = await this.texts.open({ sha256, textSha256 });
    await sendFile(reply, file, { tag: textSha256, name: `${name}.txt`, mimeType: PLAIN_TEXT, inline: true });
  }

  @Endpoint('GET items/:id/zip', { access: 'user', summary: 'A folder as a ZIP archive', returns: ZIP })
  async folderZip(@Caller() actor: Actor, @Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const item = await this.items.get(actor, id);
    await this.events.ofZip(reply.request, [item]);
    sendStream(reply, this.archives.ofTrees(actor, [item]), { name: `${item.row.name}.zip`, mimeType: ZIP });
  }

  @Endpoint('GET zip', { access: 'user', summary: 'Several items as a ZIP archive', returns: ZIP })
  async selectionZip(
    @Caller() actor: Actor,
    @Query({ schema: selection }) { ids }: z.infer<typeof selection>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const items: Located[] = [];
    for (const id of new Set(ids)) items.push(await this.items.get(actor, id));
    await this.events.ofZip(reply.request, items);
    sendStream(reply, this.archives.ofTrees(actor, items), { name: 'documents.zip', mimeType: ZIP });
  }

  private async send(reply: FastifyReply, item: Located, { version, inline }: Options): Promise<void> {
    requireContent(item);
    await this.events.ofItem(reply.request, item, inline ? 'preview' : 'download');
    const { sha256, size, mimeType } = version ? await this.versions.get(item, version) : item.row;
    const charset = sha256 === item.row.textSha256 && mimeType!.startsWith('text/') ? '; charset=utf-8' : '';
    const file = await this.datastore.blobs.openWhole(sha256!, size!);
    await sendFile(reply, file, {
      tag: sha256!,
      name: item.row.name,
      mimeType: mimeType! + charset,
      inline,
    });
  }
}
