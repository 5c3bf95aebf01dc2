import { Body, Controller, Param, Query, Req, UseInterceptors } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { OkmPaths } from '#libs/openkm';
import type { Actor, Page } from '#libs/platform';
import type { Located } from '#libs/repository';
import {
  Attachments,
  BatchImport,
  EXPORTED,
  ExportListing,
  REMARKS,
  type Exported,
  type Original,
} from '#libs/transfer';
import { Caller, Endpoint } from '../http/endpoint.js';
import { PathNames, uploadOf } from '../http/request-input.js';
import { ItemAnswers } from './item-answers.js';
import { itemShape, itemView } from './item-view.js';
import { flag, pageOf, paging, type Paging } from './shapes.js';

const batchOptions = z.object({ dryRun: flag.describe('Store nothing, and read only the first line.') });
const losses = z.array(z.string()).describe('What could not be carried over.');
const answers = z.object({
  items: z.array(
    z.object({
      outcome: z.enum(['created', 'exists', 'refused']),
      item: itemShape.optional(),
      problem: z.object({ status: z.int(), code: z.string(), detail: z.string() }).optional(),
      losses,
    }),
  ),
});

@ApiTags('Import and export')
@Controller('transfer')
@UseInterceptors(ItemAnswers)
export class TransferController {
  constructor(
    private readonly attachments: Attachments,
    private readonly batches: BatchImport,
    private readonly listing: ExportListing,
    private readonly paths: OkmPaths,
  ) {}

  @Endpoint('POST batches', {
    access: 'user',
    summary: 'Create many items at once, from a line of JSON and the bytes of their files',
    returns: answers,
    rawBody: 'application/octet-stream',
  })
  async importBatch(
    @Caller() actor: Actor,
    @Query({ schema: batchOptions }) query: z.infer<typeof batchOptions>,
    @Req() request: FastifyRequest,
  ): Promise<z.infer<typeof answers>> {
    const results = await this.batches.run(actor, uploadOf(request), query);
    // The files of entries that were not needed may still be arriving.
    request.raw.resume();
    const items = results.map((result) => {
      const { outcome, losses } = result;
      if (outcome !== 'refused') return { outcome, item: result.item && itemView(result.item, actor), losses };
      const { status, code, message } = result.problem;
      return { outcome, problem: { status, code, detail: message }, losses };
    });
    return { items };
  }

  @Endpoint('PUT attachments/:id', {
    access: 'admin',
    summary: "Give an imported mail's attachment its metadata, unless it has been changed",
    returns: z.object({ losses }),
  })
  async describeAttachment(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: REMARKS }) remarks: Original,
  ): Promise<{ losses: string[] }> {
    return { losses: await this.attachments.describe(actor, id, remarks) };
  }

  @Endpoint('GET items/:id/children', {
    access: 'user',
    summary: "A folder's items with their history, metadata and permissions",
    returns: pageOf(EXPORTED.extend({ mail: itemShape.shape.mail })),
  })
  children(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: paging }) query: Paging,
  ): Promise<Page<Exported>> {
    return this.listing.children(actor, id, query);
  }

  @Endpoint('GET paths/*', { access: 'user', summary: "The item at a path in OpenKM's layout", returns: itemShape })
  atPath(@Caller() actor: Actor, @PathNames() names: string[]): Promise<Located> {
    return this.paths.get(actor, `/${names.join('/')}`, { exact: true });
  }
}
