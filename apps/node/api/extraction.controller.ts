import { Body, Controller, Param, Query, UseInterceptors } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { ExtractionQueue } from '#libs/extraction';
import type { Actor, Page } from '#libs/platform';
import type { Located } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { ItemAnswers } from './item-answers.js';
import { itemPage, itemShape, type ItemView } from './item-view.js';
import { commaList, pageOf, paging } from './shapes.js';

const state = z.enum(['pending', 'encrypted', 'unsupported', 'failed', 'partial']);
const filter = paging.extend({
  state: commaList(state, 5).optional().describe('All when absent. partial is done, with a part left out.'),
});
const retrying = z.strictObject({ states: z.array(state).default(['failed']) });
const retried = z.object({ queued: z.int() });

@ApiTags('Extraction')
@Controller()
@UseInterceptors(ItemAnswers)
export class ExtractionController {
  constructor(private readonly queue: ExtractionQueue) {}

  @Endpoint('GET extraction', {
    access: 'admin',
    summary: 'Items that wait for extraction, or could not be read',
    returns: pageOf(itemShape),
  })
  async list(
    @Caller() actor: Actor,
    @Query({ schema: filter }) query: z.infer<typeof filter>,
  ): Promise<Page<ItemView>> {
    return itemPage(await this.queue.list(query.state ?? state.options, query), actor);
  }

  @Endpoint('POST extraction/retry', {
    access: 'admin',
    summary: 'Extract all items in some states again',
    returns: retried,
    status: 202,
  })
  async retryAll(
    @Caller() actor: Actor,
    @Body({ schema: retrying }) { states }: z.infer<typeof retrying>,
  ): Promise<z.infer<typeof retried>> {
    return { queued: await this.queue.retryAll(actor, states) };
  }

  @Endpoint('POST items/:id/extraction/retry', {
    access: 'admin',
    summary: "Extract an item's text again",
    returns: itemShape,
    status: 202,
  })
  retry(@Caller() actor: Actor, @Param('id') id: string): Promise<Located> {
    return this.queue.retry(actor, id);
  }
}
