import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Runs a program in the clone, passing signals on. Returns its exit code; after a signal, exits with it. */
export async function run(command, args, options = {}) {
  const child = spawn(command, args, { cwd: root, stdio: 'inherit', ...options });
  let interrupted = false;
  const forward = (signal) => {
    interrupted = true;
    child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, forward);
  const [code, signal] = await once(child, 'exit');
  for (const signal of SIGNALS) process.off(signal, forward);
  const status = code ?? 128 + constants.signals[signal];
  if (interrupted) process.exit(status);
  return status;
}

/** Runs a step of the set-up, and exits if it fails. It prints to stderr, since stdout belongs to the command. */
export async function runStep(description, command, args) {
  console.error(`${description}…`);
  const status = await run(command, args, { stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`${description} failed.`);
  process.exit(status);
}
