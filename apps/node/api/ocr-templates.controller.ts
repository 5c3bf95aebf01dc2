import { Body, Controller, Param, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { OCR_TEMPLATE, OcrCapture, OcrTemplates } from '#libs/ocr-templates';
import type { Captured, Definition, ParserView, TemplateView, Trial } from '#libs/ocr-templates';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { sendFile } from '../http/downloads.js';
import { Caller, Endpoint } from '../http/endpoint.js';
import { wholeBody } from '../http/request-input.js';
import { pageOf, paging, type Paging } from './shapes.js';

const MAX_SAMPLE_BYTES = 64 * 2 ** 20;

const sample = z.object({ id: z.string(), pages: z.array(z.object({ width: z.int(), height: z.int() })) });
const template = OCR_TEMPLATE.extend({ id: z.string(), sample: sample.nullable() }).meta({ id: 'OcrTemplate' });
/** What was read can be sent back as it is. */
const definition = OCR_TEMPLATE.extend({ id: z.unknown().optional(), sample: z.unknown().optional() }).transform(
  ({ name, enabled, group, locale, controls, fields }): Definition => ({
    name,
    enabled,
    group,
    locale,
    controls,
    fields,
  }),
);
const parser = z
  .object({
    ...{ name: z.string(), kind: z.enum(['ocr-control-parser', 'ocr-field-parser']), label: z.string() },
    ...{ description: z.string().nullable(), parameter: z.string().nullable() },
  })
  .meta({ id: 'OcrParser' });
const reading = z.object({ text: z.string(), error: z.string().nullable() });
const fields = z.array(
  reading
    .extend({ property: z.string(), value: z.union([z.string(), z.number(), z.boolean()]).nullable() })
    .meta({ id: 'OcrField' }),
);
const trying = z.strictObject({
  draft: definition.optional().describe('In place of the stored template.'),
  document: z.string().min(1).max(4_000).optional().describe('An id or a path, in place of the sample.'),
});
const trial = z
  .object({ fits: z.boolean(), controls: z.array(reading.extend({ holds: z.boolean() })), fields })
  .meta({ id: 'OcrTrial' });
const applying = z.strictObject({ template: z.string().min(1).max(200).optional().describe('An id or a name.') });
const captured = z
  .object({ template: z.object({ id: z.string(), name: z.string(), group: z.string() }).nullable(), fields })
  .meta({ id: 'OcrCapture' });
const pageNumber = z.coerce.number().int().min(1);

@ApiTags('OCR templates')
@Controller()
export class OcrTemplatesController {
  constructor(
    private readonly capture: OcrCapture,
    private readonly templates: OcrTemplates,
  ) {}

  @Endpoint('GET ocr-templates', { access: 'admin', summary: 'The OCR templates', returns: pageOf(template) })
  async list(@Query({ schema: paging }) page: Paging): Promise<Page<TemplateView>> {
    return pageOfList(await this.templates.list(), page);
  }

  @Endpoint('GET ocr-parsers', { access: 'admin', summary: 'The parsers that zones can use', returns: pageOf(parser) })
  parsers(@Query({ schema: paging }) page: Paging): Page<ParserView> {
    return pageOfList(this.templates.parsers(), page);
  }

  @Endpoint('POST ocr-templates', {
    access: 'admin',
    summary: 'Create an OCR template',
    returns: template,
    status: 201,
  })
  create(@Caller() actor: Actor, @Body({ schema: definition }) body: Definition): Promise<TemplateView> {
    return this.templates.save(actor, body);
  }

  @Endpoint('GET ocr-templates/:id', { access: 'admin', summary: 'One OCR template', returns: template })
  get(@Param('id') id: string): Promise<TemplateView> {
    return this.templates.get(id);
  }

  @Endpoint('PUT ocr-templates/:id', { access: 'admin', summary: 'Replace an OCR template', returns: template })
  replace(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: definition }) body: Definition,
  ): Promise<TemplateView> {
    return this.templates.save(actor, body, id);
  }

  @Endpoint('DELETE ocr-templates/:id', { access: 'admin', summary: 'Delete an OCR template and its sample' })
  delete(@Caller() actor: Actor, @Param('id') id: string): Promise<void> {
    return this.templates.delete(actor, id);
  }

  @Endpoint('PUT ocr-templates/:id/sample', {
    access: 'admin',
    summary: 'Give a template its sample, a PDF or a picture',
    returns: template,
    rawBody: 'application/octet-stream',
  })
  putSample(@Caller() actor: Actor, @Param('id') id: string, @Req() request: FastifyRequest): Promise<TemplateView> {
    return this.templates.replaceSample(actor, id, () => wholeBody(request, MAX_SAMPLE_BYTES));
  }

  @Endpoint('GET ocr-templates/:id/sample/:page', {
    access: 'admin',
    summary: 'A page of the sample, straightened',
    returns: 'image/png',
  })
  async samplePage(
    @Param('id') id: string,
    @Param('page', { schema: pageNumber }) page: number,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { file, tag } = await this.templates.openSample(id, page);
    await sendFile(reply, file, { tag, name: `sample-${page}.png`, mimeType: 'image/png', inline: true });
  }

  @Endpoint('POST ocr-templates/:id/try', { access: 'admin', summary: 'Show what each zone reads', returns: trial })
  tryOut(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: trying.default({}) }) body: z.infer<typeof trying>,
  ): Promise<Trial> {
    return this.capture.tryOut(actor, id, body);
  }

  @Endpoint('POST items/:id/apply-ocr-template', {
    access: 'user',
    summary: "Fill a scan's properties by the template that fits it",
    returns: captured,
  })
  apply(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: applying.default({}) }) body: z.infer<typeof applying>,
  ): Promise<Captured> {
    return this.capture.apply(actor, id, body.template);
  }
}
