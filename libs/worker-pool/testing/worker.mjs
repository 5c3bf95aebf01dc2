import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { serve } from '#libs/worker-pool';

const MB = 1024 * 1024;
const kept = [];
const never = () => new Promise(() => {});
const startProgram = (code = '') => spawn(process.execPath, ['-e', `${code}; setInterval(() => {}, 1000)`]);

const actions = {
  echo: (value) => value,
  pid: () => process.pid,
  surroundings: () => ({ env: { ...process.env }, priority: getPriority() }),
  never,
  throw: (message) => Promise.reject(new Error(message)),
  throwUncaught: (message) =>
    new Promise(() =>
      setImmediate(() => {
        throw new Error(message);
      }),
    ),
  replyWithFunction: () => () => {},
  keep(megabytes) {
    kept.push(Buffer.alloc(megabytes * MB, 1));
    return process.pid;
  },
  holdBuffer(megabytes) {
    kept.push(Buffer.alloc(megabytes * MB, 1));
    return never();
  },
  holdWasm(megabytes) {
    kept.push(new Uint8Array(new WebAssembly.Memory({ initial: megabytes * 16 }).buffer).fill(1));
    return never();
  },
  holdInProgram(megabytes) {
    startProgram(`globalThis.kept = Buffer.alloc(${megabytes * MB}, 1)`);
    return never();
  },
  spinWithProgram(pidFile) {
    writeFileSync(pidFile, JSON.stringify([process.pid, startProgram().pid]));
    for (;;);
  },
};

serve(({ action, value }) => actions[action](value));
