import type { Job, Reply } from './messages.js';

/** The only way out of the sandbox. Values cross as JSON, with their bytes beside it. */
type Door = (json: string, ...bytes: ArrayBuffer[]) => string | ArrayBuffer | undefined;
type Body = () => Promise<unknown>;
type Order = ['run', Omit<Job, 'code' | 'limits'>] | ['reply', number, Reply];

/**
 * Runs inside QuickJS, from its source text, so it can use nothing of this module. It builds the script's globals, and
 * returns the function through which the thread gives its orders. Nothing here is trusted: the limits are kept outside.
 */
export function guest(door: Door, evaluate: (name: string, json: string) => Body): Door {
  const MAX_CALLS_AT_ONCE = 16;
  const BYTES = '\0bytes';
  const { parse, stringify } = JSON;
  const scope = globalThis as unknown as Record<string, unknown>;

  /** JSON would refuse the first, and make an empty object of the others. */
  function plain(_key: string, value: unknown): unknown {
    if (typeof value === 'bigint') return String(value);
    if (value instanceof Set) return [...(value as Set<unknown>)];
    return value instanceof Map ? Object.fromEntries(value) : value;
  }

  function tell(...message: unknown[]): unknown {
    const bytes: ArrayBuffer[] = [];
    const json = stringify(message, (key, value: unknown) =>
      value instanceof Uint8Array ? { [BYTES]: bytes.push(value.slice().buffer) - 1 } : plain(key, value),
    );
    const answer = door(json, ...bytes);
    if (typeof answer !== 'string') return answer && new Uint8Array(answer);
    const reply = parse(answer) as Reply;
    if ('failure' in reply) throw new TypeError(reply.failure.message);
    return reply.value;
  }

  /** Knows whether anyone waited for it, so that the failure of a forgotten `await` is not lost. */
  class Call extends Promise<unknown> {
    heeded = false;
    override then<A, B>(
      ...handlers: [((value: unknown) => A | PromiseLike<A>)?, (() => B | PromiseLike<B>)?]
    ): Promise<A | B> {
      this.heeded = true;
      return super.then(...handlers);
    }
  }

  const open = new Map<number, (reply: Reply) => void>();
  const held: (() => void)[] = [];
  const failures = new Map<unknown, { call: number; promise: Call }>();
  let calls = 0;

  function call(name: string, args: unknown[]): Promise<unknown> {
    // Made now, while the script's line is on the stack.
    const error = new Error();
    const id = ++calls;
    const promise: Call = new Call((resolve, reject) => {
      const fail = (failure: object): void => {
        failures.set(Object.assign(error, failure), { call: id, promise });
        reject(error);
      };
      const send = (): void => {
        try {
          tell('call', id, name, args);
          open.set(id, (reply) => ('failure' in reply ? fail(reply.failure) : resolve(reply.value)));
        } catch (cause) {
          void Promise.resolve().then(() => fail({ message: `${name}: ${(cause as Error).message}` }));
        }
      };
      if (open.size < MAX_CALLS_AT_ONCE) send();
      else held.push(send);
    });
    return promise;
  }

  function show(value: unknown): string {
    if (typeof value !== 'object' || value === null || value instanceof Error) return String(value);
    try {
      return stringify(value, plain);
    } catch {
      return '[an object that is not JSON]';
    }
  }

  const libraries = new Map<string, Promise<unknown>>();
  function library(name: string): Promise<unknown> {
    if (!libraries.has(name)) {
      libraries.set(
        name,
        call('library', [name]).then((code) => evaluate(name, stringify(code))()),
      );
    }
    return libraries.get(name)!;
  }

  const logAt =
    (level: string) =>
    (...parts: unknown[]): void =>
      void tell('log', level, parts.map(show).join(' '));
  const log = { debug: logAt('debug'), info: logAt('info'), warn: logAt('warn'), error: logAt('error') };
  const helper =
    (name: string) =>
    (...args: unknown[]): unknown =>
      tell('helper', name, args);
  const helpers = (group: string, ...names: string[]): object =>
    Object.fromEntries(names.map((name) => [name, helper(`${group}.${name}`)]));

  /** The stack of a script's own kind of error starts in its constructors, not where it was thrown. */
  function stackOf(error: Error): string {
    const kinds: string[] = [];
    for (let kind: unknown = error.constructor; kind; kind = Object.getPrototypeOf(kind))
      kinds.push((kind as Error).name);
    const frames = String(error.stack).split('\n');
    return frames.filter((frame) => !kinds.some((kind) => frame.includes(`at ${kind} (`))).join('\n');
  }

  function fail(error: unknown): void {
    const { name, message, script, line } = (error instanceof Error ? error : {}) as Record<string, unknown>;
    const stack = error instanceof Error && stackOf(error);
    const fault = failures.get(error);
    const deliberate =
      !fault && (name === undefined || !/^(Type|Reference|Range|Syntax|Internal)Error$/.test(show(name)));
    const reason = message === undefined ? show(error) : show(message) || show(name);
    tell('failed', { reason, stack, deliberate, call: fault?.call, ...(fault && { script, line }) });
  }

  let finish: (() => void) | undefined;

  function run({ name, constants, globals, functions }: Extract<Order, ['run', unknown]>[1], code: string): void {
    Object.assign(scope, constants, {
      log,
      console: { ...log, log: log.info },
      xml: helpers('xml', 'parse', 'build', 'find', 'findAll'),
      utf8: helpers('utf8', 'encode', 'decode'),
      base64: helpers('base64', 'encode', 'decode'),
    });
    for (const dotted of functions) {
      const path = dotted.split('.');
      const owner = path.slice(0, -1).reduce((above, key) => (above[key] ??= {}) as typeof scope, scope);
      owner[path.at(-1)!] = (...args: unknown[]) => call(dotted, args);
    }
    Object.assign(scope, { library }, globals);
    const returned = (result: unknown) => (): void => {
      const [forgotten] = [...failures].find(([, { promise }]) => !promise.heeded) ?? [];
      if (forgotten) return fail(forgotten);
      try {
        tell('returned', { result, globals: Object.fromEntries(Object.keys(globals).map((key) => [key, scope[key]])) });
      } catch (error) {
        fail(
          new TypeError(`What it returned or left in its variables cannot be passed on: ${(error as Error).message}`),
        );
      }
    };
    (async () => evaluate(name, stringify(code))())().then((result) => (finish = returned(result)), fail);
  }

  return (json, ...bytes) => {
    const revive = (_key: string, value: { [BYTES]?: number } | null): unknown =>
      typeof value?.[BYTES] === 'number' ? new Uint8Array(bytes[value[BYTES]]) : value;
    const order = parse(json, bytes.length > 0 ? revive : undefined) as [...Order, string] | ['idle'];
    if (order[0] === 'run') run(order[1], order[2]);
    else if (order[0] === 'reply') {
      open.get(order[1])!(order[2]);
      open.delete(order[1]);
      while (open.size < MAX_CALLS_AT_ONCE && held.length > 0) held.shift()!();
    } else finish?.();
    return undefined;
  };
}
