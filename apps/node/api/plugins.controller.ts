import { Readable } from 'node:stream';
import { Body, Controller, Param, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { NumberingPolicy, PluginAdministration, Plugins, type PluginState } from '#libs/plugins';
import { sendStream } from '../http/downloads.js';
import { Caller, Endpoint } from '../http/endpoint.js';
import { wholeBody } from '../http/request-input.js';
import { limit, pageOf, paging, timestamp } from './shapes.js';

const MAX_BODY_BYTES = 16 * 2 ** 20;
const BYTES = 'application/octet-stream';

const optionalText = z.string().nullable();
const plugin = z
  .object({
    ...{ name: z.string(), kind: optionalText, label: z.string(), description: optionalText },
    ...{ builtIn: z.boolean(), file: optionalText, enabled: z.boolean() },
    error: optionalText.describe('Why it is not loaded.'),
    lastFailure: z.object({ message: z.string(), node: z.string(), at: timestamp }).nullable(),
  })
  .meta({ id: 'Plugin' });
const numbering = z.object({ name: z.string(), increments: z.array(z.enum(['minor', 'major'])) });
const listing = paging.extend({ limit: limit(1_000) });
const change = z.strictObject({ enabled: z.boolean() });

const download = z.object({
  download: z.object({
    name: z.string().min(1).max(255),
    mimeType: z
      .string()
      .regex(/^[\w.+-]+\/[\x20-\x7e]+$/)
      .default(BYTES),
    content: z.union([z.string(), z.instanceof(Uint8Array)]),
  }),
});
const isDownload = (result: unknown): boolean =>
  z.object({ download: z.object({ content: download.shape.download.shape.content }) }).safeParse(result).success;

const answer = z.unknown().transform((result, context) => {
  try {
    return isDownload(result) ? download.parse(result) : { json: JSON.stringify(result ?? null) };
  } catch (error) {
    context.addIssue(error instanceof z.ZodError ? z.prettifyError(error) : String(error));
    return z.NEVER;
  }
});

@ApiTags('Plugins')
@Controller()
export class PluginsController {
  constructor(
    private readonly administration: PluginAdministration,
    private readonly numbering: NumberingPolicy,
    private readonly plugins: Plugins,
  ) {}

  @Endpoint('GET plugins', {
    access: 'admin',
    summary: 'The plugins, and the files that did not load',
    returns: pageOf(plugin),
  })
  async list(@Query({ schema: listing }) query: z.infer<typeof listing>): Promise<Page<PluginState>> {
    return pageOfList(await this.administration.list(), query);
  }

  @Endpoint('POST plugins/reload', {
    access: 'admin',
    summary: 'Have every node load the plugins folder again',
    returns: pageOf(plugin),
  })
  async reload(@Caller() actor: Actor): Promise<Page<PluginState>> {
    await this.administration.reload(actor);
    return this.list({ limit: 1_000 });
  }

  @Endpoint('PATCH plugins/:name', {
    access: 'admin',
    summary: 'Enable or disable a plugin on all nodes',
    returns: plugin,
  })
  change(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Body({ schema: change }) { enabled }: z.infer<typeof change>,
  ): Promise<PluginState> {
    return this.administration.setEnabled(actor, name, enabled);
  }

  @Endpoint('POST plugins/:name/call', {
    access: 'user',
    summary: 'Call a REST plugin, with the query as its params',
    returns: '*/*',
    rawBody: BYTES,
  })
  async call(@Caller() actor: Actor, @Param('name') name: string, @Res() reply: FastifyReply): Promise<void> {
    const found = this.plugins.get('rest', name);
    const params = Object.fromEntries(new URL(reply.request.url, 'http://node').searchParams);
    const body = new Uint8Array(await wholeBody(reply.request, MAX_BODY_BYTES));
    const result = await found.call('handle', { params, body }, { actor, returns: answer });
    if ('json' in result) return void reply.type('application/json').send(result.json);
    sendStream(reply, Readable.from([Buffer.from(result.download.content)]), result.download);
  }

  @Endpoint('GET version-numbering', {
    access: 'user',
    summary: 'How versions are numbered, and what an upload may ask for',
    returns: numbering,
  })
  numberingInUse(): z.infer<typeof numbering> {
    const { name, increments = [] } = this.numbering.chosen.fields;
    return { name, increments };
  }
}
