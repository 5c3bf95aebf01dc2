import { z } from 'zod';
import type { ContentPlugin } from '#libs/plugin-api';
import type { KindSpec } from './kind.js';

const mimeType = z.string().regex(/^[\w.+-]+\/([\w.+-]+|\*)$/, 'must be a type such as image/png or image/*');
const extension = z.string().regex(/^\.?[^\s./][^\s/]*$/, 'must be an extension such as srt');
const fileTypes = {
  mimeTypes: z.array(mimeType.toLowerCase()).optional(),
  extensions: z.array(extension.transform((typed) => typed.toLowerCase().replace(/^\./, ''))).optional(),
};
const zoneParser = { parameter: z.string().max(200).optional(), reads: z.enum(['text', 'barcode']).optional() };

export const CONTENT_KINDS: Record<ContentPlugin['kind'], KindSpec> = {
  extractor: { methods: ['extract'], fields: fileTypes, startsDisabled: true },
  converter: {
    methods: ['convert'],
    fields: { ...fileTypes, formats: z.array(z.enum(['pdf', 'pdfa', 'png', 'svg'])).min(1) },
    startsDisabled: true,
  },
  antivirus: { methods: ['scan'], startsDisabled: true },
  'ai-prompt': { methods: [['onItem', 'onText']], fields: { ...fileTypes, takesQuestion: z.boolean().optional() } },
  'ocr-control-parser': { methods: ['holds'], fields: zoneParser },
  'ocr-field-parser': { methods: ['parse'], fields: zoneParser },
};
