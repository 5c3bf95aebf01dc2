import type { ConversionLimits } from './limits.js';
import type { Target } from './target.js';

export interface Source {
  /** Only ever read. It need not have an extension. */
  path: string;
  /** The name that its user gave it. */
  name: string;
  mimeType: string;
}

export interface ConversionContext {
  limits: ConversionLimits;
  /** An empty folder for this call alone. It is removed afterwards, even if the worker is killed. */
  scratchFolder: string;
}

/** Converts one family of formats, in a worker process. It throws a `ConversionError` for what it foresees. */
export interface Converter {
  /** In lower case. */
  mimeTypes: readonly string[];
  convert(source: Source, target: Target, outputPath: string, context: ConversionContext): Promise<void>;
  pageCount(source: Source, context: ConversionContext): Promise<number>;
}
