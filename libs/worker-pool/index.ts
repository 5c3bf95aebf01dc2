export { WorkerFailure } from './failure.js';
export { WorkerPool } from './pool.js';
export { workerScript } from './script.js';
export { serve } from './serve.js';
export type { Limits } from './worker-process.js';
