// Runs as a thread in every worker, and ends the worker and its programs once the pool's process is gone.
import { workerData } from 'node:worker_threads';
import { killGroup } from './process-group.js';

const CHECK_EVERY_MS = 250;

setInterval(() => {
  if (process.ppid !== workerData) killGroup(process.pid);
}, CHECK_EVERY_MS);
