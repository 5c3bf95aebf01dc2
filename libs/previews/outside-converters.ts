import { createHash } from 'node:crypto';
import { copyFile, mkdtemp, open, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import pLimit, { type LimitFunction } from 'p-limit';
import { z } from 'zod';
import { ConversionError } from '#libs/converters';
import { fitsTypes } from '#libs/extractors';
import { errorMessage, Settings, SYSTEM, unlessMissing } from '#libs/platform';
import type { ConversionTarget, ConverterPlugin, SourceFile } from '#libs/plugin-api';
import { PLUGIN_FILES, Plugins, type PluginHandle } from '#libs/plugins';
import { RuntimeSettings } from '#libs/settings';

export type Format = ConversionTarget['format'];
type Handle = PluginHandle<ConverterPlugin>;

const HEAD_BYTES = 4096;
const SIGNATURES: Record<Format, RegExp> = { pdf: /%PDF-/, pdfa: /%PDF-/, png: /^\x89PNG/, svg: /<(\w+:)?svg[\s>]/ };

/** An enabled converter plugin. It throws a `ConversionError`. What it makes is shared, so it runs as nobody's. */
export class OutsideConverter {
  constructor(
    readonly plugin: Handle,
    /** Changes whenever the plugin's code may have. */
    readonly version: string,
    private readonly inTurn: LimitFunction,
  ) {}

  makes(format: Format): boolean {
    return this.plugin.fields.formats.includes(format);
  }

  async pageCount(source: SourceFile): Promise<number> {
    if (!this.plugin.offers('pageCount')) return 1;
    const returns = z.int().min(1).max(1_000_000);
    return this.attempt(() => this.plugin.call('pageCount', { source }, { actor: SYSTEM, returns }));
  }

  async convert(source: SourceFile, target: ConversionTarget, destination: string): Promise<void> {
    const folder = await mkdtemp(join(tmpdir(), 'chancery-conversion-'));
    // Many programs choose the format by the extension.
    const outputPath = join(folder, `output.${target.format === 'pdfa' ? 'pdf' : target.format}`);
    try {
      await this.attempt(async () => {
        await this.plugin.call('convert', { source, target, outputPath }, { actor: SYSTEM });
        if (SIGNATURES[target.format].test(await headOf(outputPath))) return;
        throw await this.plugin.failure(new Error(`It wrote no ${target.format} file to outputPath.`));
      });
      await copyFile(outputPath, destination);
    } finally {
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    }
  }

  private attempt<T>(work: () => Promise<T>): Promise<T> {
    return this.inTurn(work).catch((cause: unknown) => {
      throw new ConversionError('failed', errorMessage(cause), { cause });
    });
  }
}

async function headOf(path: string): Promise<string> {
  const file = await unlessMissing(open(path));
  if (!file) return '';
  const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0).finally(() => file.close());
  return buffer.toString('latin1', 0, bytesRead);
}

@Injectable()
export class OutsideConverters {
  private readonly loaded = new WeakMap<Handle, { code: Promise<string>; inTurn: LimitFunction }>();

  constructor(
    private readonly plugins: Plugins,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly settings: Settings,
  ) {
    // A file is read when it is loaded, since it may be edited long before the next reload.
    plugins.onChange(() => plugins.ofKind('converter').forEach((plugin) => void this.stateOf(plugin)));
  }

  /** In the order in which they were loaded. */
  for(file: Pick<SourceFile, 'name' | 'mimeType'>): Promise<OutsideConverter[]> {
    // The count of reloads stands for what a module imports, and its own hash for a change that a restart brought in.
    const reloads = this.runtimeSettings.generations[PLUGIN_FILES];
    const fitting = this.plugins.ofKind('converter').filter(({ fields }) => fitsTypes(fields, file));
    return Promise.all(
      fitting.map(async (plugin) => {
        const { code, inTurn } = this.stateOf(plugin);
        return new OutsideConverter(plugin, `${plugin.name} ${reloads} ${await code}`, inTurn);
      }),
    );
  }

  private stateOf(plugin: Handle): { code: Promise<string>; inTurn: LimitFunction } {
    const state = this.loaded.get(plugin) ?? {
      code: readFile(join(this.plugins.folder, plugin.file ?? '')).then(
        (code) => createHash('sha256').update(code).digest('hex'),
        () => 'unreadable',
      ),
      inTurn: pLimit(this.settings.get('preview.workers')),
    };
    this.loaded.set(plugin, state);
    return state;
  }
}
