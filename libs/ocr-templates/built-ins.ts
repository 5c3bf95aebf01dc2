import { Injectable } from '@nestjs/common';
import { isScannable } from '#libs/extractors';
import { Problem } from '#libs/platform';
import type { ActionPlugin } from '#libs/plugin-api';
import { callerOf, Plugins } from '#libs/plugins';
import { OcrCapture } from './capture.js';
import { CONTROL_PARSERS } from './parsers/controls.js';
import { FIELD_PARSERS } from './parsers/fields.js';

const applyOcrTemplate = (capture: OcrCapture): ActionPlugin => ({
  kind: 'action',
  name: 'apply-ocr-template',
  label: 'Apply OCR template',
  description: 'Fills a property group from a scan, by the template that fits it.',
  parameters: [
    { name: 'template', label: 'Template', type: 'text', description: 'Its name. Without one, all are tried.' },
    {
      name: 'required',
      label: 'Fail if no template fits',
      type: 'boolean',
      description: 'Later actions then do not run.',
    },
  ],
  async post(call) {
    const { variables, params, repository, log } = call;
    const { item } = variables;
    const named = params.template ? String(params.template) : undefined;
    const isScan = item?.mimeType && isScannable(item.mimeType);
    const captured = isScan ? await capture.apply(callerOf(call).actor, item.id, named, repository) : undefined;
    if (!captured?.template && params.required) throw new Problem('refused', 'No OCR template fits.');
    for (const { property, error } of captured?.fields ?? []) {
      if (error) log.warn(`${property} of ${item?.id} was not read. ${error}`);
    }
  },
});

@Injectable()
export class OcrBuiltIns {
  constructor(capture: OcrCapture, plugins: Plugins) {
    plugins.register(...CONTROL_PARSERS, ...FIELD_PARSERS, applyOcrTemplate(capture));
  }
}
