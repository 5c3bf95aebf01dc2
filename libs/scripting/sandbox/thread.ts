import { constants, getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { newQuickJSWASMModuleFromVariant, newVariant, RELEASE_SYNC } from 'quickjs-emscripten';
import type { FromThread, ThreadData, ToThread } from './messages.js';
import { Run, type Surroundings } from './run.js';

declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer; grow(pages: number): number };
};

const PAGES_PER_MB = 16;
const INITIAL_MB = 16;
const LONG_RUN_MS = 1_000;

const { engine: wasmModule, memoryMb } = workerData as ThreadData;
let outOfMemory = false;
let demoted = false;

// QuickJS's own limit misses many small allocations, so the cap is the size of its whole memory.
const wasmMemory = new WebAssembly.Memory({ initial: INITIAL_MB * PAGES_PER_MB, maximum: memoryMb * PAGES_PER_MB });
const grow = wasmMemory.grow.bind(wasmMemory);
wasmMemory.grow = (pages) => {
  // The allocator asks for more than it needs, and then for less: only its last try counts.
  outOfMemory = true;
  const before = grow(pages);
  outOfMemory = false;
  return before;
};

const thread: Surroundings = {
  engine: await newQuickJSWASMModuleFromVariant(newVariant(RELEASE_SYNC, { wasmModule, wasmMemory })),
  isOutOfMemory: () => outOfMemory,
  post: (message: FromThread) => parentPort!.postMessage(message),
  computing(ms) {
    // Only on Linux is a priority that of one thread.
    if (demoted || ms < LONG_RUN_MS || process.platform !== 'linux') return;
    demoted = true;
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  },
};

/** Neither memory nor priority can be given back, except by ending the thread. */
function tidyUp(ended: Run): boolean {
  if (ended.spoiled || demoted || wasmMemory.buffer.byteLength > INITIAL_MB * 2 ** 20) return false;
  try {
    ended.dispose();
    return true;
  } catch {
    return false;
  }
}

let run: Run | undefined;
parentPort!.on('message', (message: ToThread) => {
  if (message.type === 'run') (run = new Run(message.job, thread)).start();
  else run?.answer(message.call, message.reply);
  if (!run?.outcome) return;
  thread.post({ type: 'done', outcome: run.outcome, reusable: tidyUp(run) });
  run = undefined;
});
thread.post({ type: 'ready' });
