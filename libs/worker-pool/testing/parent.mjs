// A process that sends one request to a pool and never closes it.
import { WorkerPool } from '#libs/worker-pool';

const [action, value] = process.argv.slice(2);
const pool = new WorkerPool({ script: new URL('worker.mjs', import.meta.url), size: 1, idleMs: 600_000 });
console.log(await pool.run({ action, value }, { timeoutMs: 60_000, memoryMb: 500 }));
