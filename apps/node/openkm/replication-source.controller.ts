import { Readable } from 'node:stream';
import { Controller, Param, Query, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Datastore } from '#libs/datastore';
import type { Actor } from '#libs/platform';
import { EventFeed, MAX_PAGE_EVENTS, MAX_WAIT_SECONDS, MonitoredFolder } from '#libs/replication';
import { eventPageShape, markShape, sha256Shape, sourceShape } from '#libs/replication';
import type { EventPage, ListingLine, SourceDescription } from '#libs/replication';
import { limit } from '../api/shapes.js';
import { sendFile } from '../http/downloads.js';
import { Caller, Endpoint } from '../http/endpoint.js';
import { Readiness } from '../http/readiness.js';

/** An address from an OpenKM set-up ends in its web application's name. */
const BASES = ['rest', 'openkm/rest', 'OpenKM/rest'];
/** These lie outside /api/v1. */
export const REPLICATION_SOURCE_ROUTES = BASES.map((base) => `${base}/{*path}`);

const JSON_LINES = 'application/x-ndjson';
const CHUNK_CHARACTERS = 65_536;

const whole = z.coerce.number().int().min(0);
const since = z.object({ timestamp: whole });
const feedOptions = z.object({
  sequence: whole.optional(),
  mark: markShape.optional(),
  limit: limit(500, MAX_PAGE_EVENTS),
  wait: whole.max(MAX_WAIT_SECONDS).default(0),
});
const listingOptions = z.object({ from: z.guid().optional() });
const contentOptions = z.object({ sha256: sha256Shape.optional() });

async function* jsonLines(lines: AsyncIterable<ListingLine>): AsyncGenerator<string> {
  let chunk = '';
  for await (const line of lines) {
    if ((chunk += `${JSON.stringify(line)}\n`).length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** What a replication target calls. docs/replication.md describes the bodies. */
@ApiExcludeController()
@Controller(BASES)
export class ReplicationSourceController {
  constructor(
    private readonly datastore: Datastore,
    private readonly feed: EventFeed,
    private readonly folder: MonitoredFolder,
    private readonly readiness: Readiness,
  ) {}

  @Endpoint('GET content-replication/source', { access: 'user', summary: 'The monitored folder', returns: sourceShape })
  describe(@Caller() actor: Actor): Promise<SourceDescription> {
    return this.folder.describe(actor);
  }

  @Endpoint('GET content-replication/events/since/:timestamp', {
    access: 'user',
    summary: 'A page of events',
    returns: eventPageShape,
  })
  events(
    @Caller() actor: Actor,
    @Param({ schema: since }) { timestamp }: z.infer<typeof since>,
    @Query({ schema: feedOptions }) options: z.infer<typeof feedOptions>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<EventPage> {
    const wanted = (): boolean => !reply.raw.destroyed && !this.readiness.draining.aborted;
    return this.feed.since(actor, { timestamp, ...options }, wanted);
  }

  @Endpoint('GET content-replication/items', {
    access: 'user',
    summary: 'The tree, or a part of it',
    returns: JSON_LINES,
  })
  async items(
    @Caller() actor: Actor,
    @Query({ schema: listingOptions }) { from }: z.infer<typeof listingOptions>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const lines = await this.folder.list(actor, from);
    void reply.type(JSON_LINES).send(Readable.from(jsonLines(lines), { objectMode: false }));
  }

  @Endpoint('GET documents/:uuid/content', {
    access: 'user',
    summary: 'Bytes by their hash',
    returns: 'application/octet-stream',
  })
  async content(
    @Caller() actor: Actor,
    @Param('uuid') id: string,
    @Query({ schema: contentOptions }) options: z.infer<typeof contentOptions>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { sha256, ...presentation } = await this.folder.content(actor, id, options.sha256);
    await sendFile(reply, await this.datastore.blobs.open(sha256), { tag: sha256, ...presentation });
  }
}
