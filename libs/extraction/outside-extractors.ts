import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { cleanText, fitsTypes, type Extraction } from '#libs/extractors';
import { Problem, Settings, SYSTEM } from '#libs/platform';
import type { ExtractorPlugin, SourceFile } from '#libs/plugin-api';
import { Plugins, type PluginHandle } from '#libs/plugins';
import type { Caller } from '#libs/toolkit';

type OutsideExtractor = PluginHandle<ExtractorPlugin>;

/** The enabled extractor plugins, which come before the built-in extractors. */
@Injectable()
export class OutsideExtractors {
  constructor(
    private readonly plugins: Plugins,
    private readonly settings: Settings,
  ) {}

  for(file: Pick<SourceFile, 'name' | 'mimeType'>): OutsideExtractor | undefined {
    return this.plugins.ofKind('extractor').find(({ fields }) => fitsTypes(fields, file));
  }

  async read(name: string, source: SourceFile, size: number, { actor, once }: Caller): Promise<Extraction> {
    const { mimeType } = source;
    const [maxBytes, maxLength] = [
      this.settings.get('extraction.max.bytes'),
      this.settings.get('extraction.max.text.length'),
    ];
    if (size > maxBytes) {
      return { state: 'failed', mimeType, reason: 'The file is over a limit: it is larger than extraction.max.bytes.' };
    }
    try {
      const options = { actor: { ...SYSTEM, rules: actor.rules }, once, background: true, returns: z.string() };
      const text = await this.plugins.get('extractor', name).call('extract', { source }, options);
      const cut = text.length > maxLength;
      const reason = cut ? `The text was cut after ${maxLength.toLocaleString('en-US')} characters.` : undefined;
      return { state: 'done', mimeType, text: cleanText(text.slice(0, maxLength)), reason, needsOcr: false };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return { state: 'failed', mimeType, reason: error.message };
    }
  }
}
