import type { ConversionError } from './errors.js';
import type { Target } from './target.js';
import type { ConversionContext, Source } from './types.js';

export type Task =
  | { action: 'convert'; source: Source; target: Target }
  | { action: 'count-pages'; source: Source }
  | { action: 'set-text'; textPath: string; notice?: string };

export interface Request {
  task: Task;
  outputPath: string;
  context: ConversionContext;
}

/** `pages` answers `count-pages`, and is 0 otherwise. */
export type Reply = { pages: number } | { failure: Pick<ConversionError, 'kind' | 'message'> };
