// Runs in a worker thread: holds one plugin module, and answers calls to its plugins.
import { parentPort, workerData } from 'node:worker_threads';
import {
  failureOf,
  outlineOf,
  type Answer,
  type FromThread,
  type Settled,
  type ThreadData,
  type ToThread,
} from './messages.js';

type Functions = Record<string, (...args: unknown[]) => unknown>;
type Tool = Extract<FromThread, { type: 'request' }>['tool'];

const { url, repositoryMethods } = workerData as ThreadData;
const port = parentPort!;
const send = (message: FromThread): void => port.postMessage(message);
const waiting = new Map<number, (reply: Settled) => void>();
let requests = 0;

async function request(call: number, tool: Tool, method: string, args: unknown[]): Promise<unknown> {
  const reply = await new Promise<Settled>((resolve) => {
    send({ type: 'request', call, request: ++requests, tool, method, args });
    waiting.set(requests, resolve);
  });
  if ('value' in reply) return reply.value;
  throw Object.assign(new Error(reply.failure.message), { code: reply.failure.code });
}

const toolOf = (call: number, tool: Tool, methods: string[]): Functions =>
  Object.fromEntries(methods.map((method) => [method, (...args: unknown[]) => request(call, tool, method, args)]));

function logOf(call: number): Functions {
  const write = (level: string) => (message: unknown) =>
    void request(call, 'log', level, [String(message)]).catch(() => undefined);
  return Object.fromEntries(['debug', 'info', 'warn', 'error'].map((level) => [level, write(level)]));
}

async function answer({ call, plugin, method, input, user }: Extract<ToThread, { type: 'call' }>): Promise<void> {
  try {
    const found = plugins.find((candidate) => (candidate.name as unknown) === plugin);
    if (typeof found?.[method] !== 'function') throw new Error('Its file has changed. Reload the plugins.');
    const tools = {
      repository: toolOf(call, 'repository', repositoryMethods),
      mail: toolOf(call, 'mail', ['send']),
      log: logOf(call),
    };
    const result = await found[method]({ ...input, user, ...tools });
    send({ type: 'answer', call, value: { result, input: input as Answer['input'] } satisfies Answer });
  } catch (error) {
    send({ type: 'answer', call, failure: failureOf(error) });
  }
}

// Listening first keeps the thread alive while the module waits for something.
port.on('message', (message: ToThread) => {
  if (message.type === 'ping') return send({ type: 'pong' });
  if (message.type === 'call') return void answer(message);
  waiting.get(message.request)?.(message);
  waiting.delete(message.request);
});

const plugins = [((await import(url)) as { default: unknown }).default].flat() as Functions[];
send({ type: 'loaded', outlines: plugins.map(outlineOf) });
