export { WorkerFailure, type FailureKind } from './failure.js';
export { WorkerPool, type PoolOptions } from './pool.js';
export { workerScript } from './script.js';
export { serve } from './serve.js';
export type { Limits } from './worker-process.js';
