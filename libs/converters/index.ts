export { ConversionError } from './errors.js';
export type { ConversionLimits } from './limits.js';
export { mimeTypeOf, type Target } from './target.js';
export type { Source } from './types.js';
export { ConversionWorkers, type Route } from './workers.js';
