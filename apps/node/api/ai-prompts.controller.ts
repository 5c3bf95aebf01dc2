import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { AiPrompts, type OfferedPrompt } from '#libs/ai';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { Caller, Endpoint } from '../http/endpoint.js';
import { itemReference, pageOf, paging } from './shapes.js';

const prompt = z
  .object({
    ...{ name: z.string(), label: z.string(), description: z.string().nullable() },
    ...{ onItem: z.boolean(), onText: z.boolean(), takesQuestion: z.boolean() },
  })
  .meta({ id: 'AiPrompt' });
const filter = paging.extend({ itemId: itemReference.optional().describe('onItem then speaks of this item.') });
const input = z
  .strictObject({
    itemId: itemReference.optional(),
    text: z.string().trim().min(1).optional(),
    question: z.string().max(4_000).optional(),
  })
  .refine(({ itemId, text }) => (itemId === undefined) !== (text === undefined), 'needs either itemId or text');
const answer = z.object({ text: z.string() });

@ApiTags('AI prompts')
@Controller()
export class AiPromptsController {
  constructor(private readonly prompts: AiPrompts) {}

  @Endpoint('GET ai-prompts', { access: 'user', summary: 'The prompts that can be run', returns: pageOf(prompt) })
  async list(
    @Caller() actor: Actor,
    @Query({ schema: filter }) query: z.infer<typeof filter>,
  ): Promise<Page<OfferedPrompt>> {
    return pageOfList(await this.prompts.list(actor, query.itemId), query);
  }

  @Endpoint('POST ai-prompts/:name/run', {
    access: 'user',
    summary: 'Run a prompt on an item or on a text',
    returns: answer,
  })
  async run(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Body({ schema: input }) { itemId, text, question }: z.infer<typeof input>,
  ): Promise<z.infer<typeof answer>> {
    return { text: await this.prompts.run(actor, name, itemId ? { itemId, question } : { text: text!, question }) };
  }
}
