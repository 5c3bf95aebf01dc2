import { Controller, Param, Query, Req, Res, UseInterceptors } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { ExtractionQueue } from '#libs/extraction';
import type { Actor } from '#libs/platform';
import { Documents, Items, type IfMatch, type Located } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { Readiness } from '../http/readiness.js';
import { IfMatchTags, PathNames, uploadOf } from '../http/request-input.js';
import { ItemAnswers } from './item-answers.js';
import { itemShape } from './item-view.js';
import { pathStart } from './shapes.js';

const MAX_WAIT_MS = 600_000;
const UPLOAD = { access: 'user', returns: itemShape, rawBody: 'application/octet-stream' } as const;

const options = z.object({
  comment: z.string().max(2_000).optional(),
  increment: z.enum(['minor', 'major']).optional().describe('A larger step than usual, if the numbering has one.'),
  wait: z.enum(['indexed']).optional().describe('Answer after extraction, or after 10 minutes.'),
});
const pathOptions = options.extend(pathStart.shape);
type Options = z.infer<typeof options>;

@ApiTags('Content')
@Controller()
@UseInterceptors(ItemAnswers)
export class UploadsController {
  constructor(
    private readonly documents: Documents,
    private readonly extraction: ExtractionQueue,
    private readonly items: Items,
    private readonly readiness: Readiness,
  ) {}

  @Endpoint('PUT files/*', { ...UPLOAD, summary: 'Store a file at a path, as a new document or a new version' })
  @ApiResponse({ status: 201, description: 'A new document.', standardSchema: itemShape })
  async atPath(
    @Caller() actor: Actor,
    @PathNames() names: string[],
    @Query({ schema: pathOptions }) query: z.infer<typeof pathOptions>,
    @IfMatchTags() ifMatch: IfMatch,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Located> {
    const { request } = reply;
    const conditions = {
      comment: query.comment,
      increment: query.increment,
      ifMatch,
      onlyNew: request.headers['if-none-match'] === '*',
    };
    const { item, created } = await this.documents.putAtPath(
      actor,
      { space: query.space, within: query.within, names },
      uploadOf(request),
      conditions,
    );
    if (created) reply.status(201).header('location', `/api/v1/items/${item.id}`);
    return this.afterWaiting(request, item, query);
  }

  @Endpoint('PUT items/:id/content', { ...UPLOAD, summary: 'Add a version' })
  async newVersion(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: options }) query: Options,
    @IfMatchTags() ifMatch: IfMatch,
    @Req() request: FastifyRequest,
  ): Promise<Located> {
    const item = await this.documents.putVersion(actor, id, uploadOf(request), {
      comment: query.comment,
      increment: query.increment,
      ifMatch,
    });
    return this.afterWaiting(request, item, query);
  }

  @Endpoint('POST items/:id/checkin', { ...UPLOAD, summary: 'Add a version and end the check-out' })
  async checkIn(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: options }) query: Options,
    @IfMatchTags() ifMatch: IfMatch,
    @Req() request: FastifyRequest,
  ): Promise<Located> {
    const conditions = { comment: query.comment, increment: query.increment, ifMatch, checkIn: true };
    return this.afterWaiting(request, await this.documents.putVersion(actor, id, uploadOf(request), conditions), query);
  }

  /** The upload is stored by now, so nothing that goes wrong here may turn the answer into a failure. */
  private async afterWaiting({ actor, socket }: FastifyRequest, item: Located, { wait }: Options): Promise<Located> {
    if (!wait || item.row.extractionState !== 'pending') return item;
    const deadline = Date.now() + MAX_WAIT_MS;
    try {
      await this.extraction.settled(
        item.id,
        () => socket.destroyed || this.readiness.draining.aborted || Date.now() > deadline,
      );
      return await this.items.get(actor!, item.id);
    } catch {
      return item;
    }
  }
}
