import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Problem } from '#libs/platform';
import { build } from '../../scripts/setup.js';
import { ScriptError } from './errors.js';
import { execute, type Execution, type ScriptResult } from './execute.js';
import { SandboxPool } from './sandbox/pool.js';

const pool = new SandboxPool();
// The threads run the built code.
beforeAll(() => build());
afterAll(() => pool.stop());

const LIMITS = { totalMs: 50_000, computeMs: 50_000, memoryMb: 32 };
const outage = new Problem('database-unavailable', 'The database is down.');
const LIBRARIES: Record<string, string> = {
  money: 'log.debug("loaded");\nreturn { gross: (net: number) => net * rate,\n broken() { null.x } };',
  typo: '\n\nreturn {;',
};

function run(source: string, more: Partial<Execution> = {}, where = pool): Promise<ScriptResult> {
  return execute(where, {
    name: 'main',
    source,
    depth: 0,
    constants: {},
    globals: {},
    limits: LIMITS,
    findLibrary: (name) => Promise.resolve(LIBRARIES[name]),
    onLog: () => undefined,
    ...more,
    functions: {
      'host.echo': (value: unknown) => value,
      'host.missing': () => Promise.reject(new Problem('not-found', 'It is not there.')),
      'host.down': () => Promise.reject(outage),
      'host.never': () => new Promise(() => undefined),
      ...more.functions,
    },
  });
}

const failureOf = (...given: Parameters<typeof run>): Promise<unknown> =>
  run(...given).catch((error: unknown) => error);

describe('a script', () => {
  it.each<[string, unknown]>([
    ['interface A { n: number }\nenum E { X = 2 }\nconst a: A = { n: E.X }; return a satisfies A // end', { n: 2 }],
    ['return', undefined],
    ['return new Map([["a", new Set([1, 2])]])', { a: [1, 2] }],
    ['return host.echo({ text: "a\\0é😀\\ud800", big: 5n })', { text: 'a\0é😀\ud800', big: '5' }],
    ['return [...(await host.echo([new Uint8Array([1, 2, 255]).subarray(1)]))[0]]', [2, 255]],
    ['return (await host.echo(new Uint8Array())).length', 0],
    ['try { await host.missing() } catch (e) { return [e.code, e.message] }', ['not-found', 'It is not there.']],
    ['return host.down().catch(() => "caught")', 'caught'],
    ['return utf8.decode(base64.decode(base64.encode(utf8.encode("año"))))', 'año'],
    ['return xml.find(xml.parse(xml.build({ name: "a", children: [{ name: "b", text: "<" }] })), "b").text', '<'],
    [
      'return [typeof process, typeof require, typeof fetch, typeof std, typeof os, typeof WebAssembly]',
      Array(6).fill('undefined'),
    ],
  ])('gives its result: %s', async (source, result) => {
    expect((await run(source)).result).toEqual(result);
  });

  it.each<[string, number | undefined, RegExp, string?]>([
    ['type A = {\n a: 1 };\nthrow new Error("No");', 3, /^No$/],
    ['const a = 1;\r\nconst b = undefined;\r\nreturn b.c;', 3, /'c' of undefined/],
    ['const a = 1;\n\nreturn nothing;', 3, /'nothing' is not defined/],
    ['await host.echo();\n\nawait host.missing();', 3, /not there/],
    ['\nhost.missing();\nreturn 1;', 2, /not there/],
    ['\nawait Promise.all([host.echo(),\n host.missing()]);', 3, /not there/],
    ['const a = {}; a.a = a;\nawait host.echo(a);', 2, /host.echo: circular/],
    ['\nxml.parse("<a>\\n\\n</b>")', 2, /Line 3 of the XML/],
    ['\nJSON.parse("{")', 2, /./],
    ['\nconst = 1', 2, /Unexpected token/],
    ['let a;\nlet a;', 2, /already been declared/],
    ['\nimport fs from "node:fs"', 2, /library\(name\)/],
    ['}); (function () {', 1, /Unexpected token/],
    ['await import("node:fs")', undefined, /could not load module/],
    ['\nconst f = () => f(); f()', 2, /stack overflow/],
    ['JSON.parse("[".repeat(1e6))', 1, /stack overflow/],
    ['class A extends Error {}\nclass B extends A {}\nthrow new B("No")', 3, /^No$/],
    ['\nutf8.decode(new Uint8Array([0xe9]))', 2, /not UTF-8/],
    ['throw "plain"', undefined, /^plain$/],
    ['await new Promise(() => {})', undefined, /nothing will settle/],
    ['const a = {}; a.a = a; return a', undefined, /cannot be passed on/],
    ['let a = []; for (let i = 0; i < 600; i++) a = [a]; return a', undefined, /deeper than 500/],
    ['Array.prototype.toJSON = () => ["log", "loud", 1]; log.info()', undefined, /how values become JSON/],
    ['(await library("money")).broken()', 3, /'x' of null/, 'money'],
    ['await library("typo")', 3, /Unexpected token/, 'typo'],
  ])('fails at its own line: %s', async (source, line, reason, script = 'main') => {
    const error = await failureOf(source);
    expect(error).toBeInstanceOf(ScriptError);
    expect(error).toMatchObject({ line, script, reason: expect.stringMatching(reason) as string });
  });

  it('returns its globals and its log, and loads a library once', async () => {
    const source = `await library('money'); context.total = (await library('money')).gross(10); console.log('a', { b: 1 })`;
    expect(await run(source, { globals: { context: {}, rate: 2 } })).toEqual({
      globals: { context: { total: 20 }, rate: 2 },
      log: [
        { level: 'debug', message: 'loaded' },
        { level: 'info', message: 'a {"b":1}' },
      ],
    });
  });

  it('leaves nothing to the next run', async () => {
    await run('globalThis.left = 1; Object.prototype.also = 1');
    expect((await run('return [typeof left, typeof {}.also]')).result).toEqual(['undefined', 'undefined']);
  });

  it('lets an outage through as it is', async () => {
    expect(await failureOf('await host.down()')).toBe(outage);
  });

  it('makes 16 calls at a time', async () => {
    const { promise: full, resolve } = gate();
    let [open, most] = [0, 0];
    const double = async (n: number): Promise<number> => {
      most = Math.max(most, ++open);
      if (open === 16) resolve();
      await full;
      open--;
      return 2 * n;
    };
    const numbers = [...Array(50).keys()];
    const { result } = await run('return Promise.all(numbers.map((n) => double(n)))', {
      globals: { numbers },
      functions: { double },
    });
    expect([result, most]).toEqual([numbers.map((n) => 2 * n), 16]);
  });

  it('has a bounded log', async () => {
    const { log } = await run('log.info("x".repeat(1e5)); for (let i = 0; i < 1100; i++) log.info(i)');
    expect([log.length, log[0].message.length, log.at(-1)!.level]).toEqual([1_001, 4_001, 'warn']);
  });
});

function gate(): { promise: Promise<void>; resolve: () => void } {
  let resolve = (): void => undefined;
  const promise = new Promise<void>((done) => (resolve = done));
  return { promise, resolve };
}

describe('the limits', () => {
  it.concurrent.each<[string, Partial<typeof LIMITS>, RegExp]>([
    ['for (;;) try { for (;;); } catch {}', { computeMs: 100 }, /0.1 s of computing/],
    ['const again = async () => { await 0; again() }; again(); await host.never()', { computeMs: 100 }, /computing/],
    ['/(a+)+$/.test("a".repeat(60) + "!")', { computeMs: 100 }, /computing/],
    ['Array.prototype.indexOf.call({ length: 2 ** 50 }, 1)', { computeMs: 100 }, /computing/],
    ['await host.never()', { totalMs: 100 }, /time limit of 0.1 s\./],
    ['const all = []; for (;;) all.push(new Uint8Array(1e5))', {}, /memory limit of 32 MB/],
    ['try { "x".repeat(1e8) } catch {} return 1', {}, /memory limit/],
    ['await big()', {}, /memory limit/],
  ])('stop %s', async (source, limits, reason) => {
    const functions = { big: () => new Uint8Array(40 * 2 ** 20) };
    const error = await failureOf(source, { limits: { ...LIMITS, ...limits }, functions });
    expect(error).toMatchObject({ code: 'script-failed', reason: expect.stringMatching(reason) as string });
  });

  it('keep what was logged', async () => {
    const error = await failureOf('log.info("here"); new Uint8Array(1e8)');
    expect(error).toMatchObject({ deliberate: false, log: [{ message: 'here' }] });
  });
});

describe('the pool', () => {
  it('runs other scripts and nested ones while a lane is full, and fails what is left with 503 when it stops', async () => {
    const own = new SandboxPool();
    const { promise: full, resolve } = gate();
    let entered = 0;
    const enter = (): void => void (++entered === 8 && resolve());
    const source = 'if (nested) return "inner"; await enter(); await host.never()';
    const limits = { ...LIMITS, totalMs: 3_600_000 };
    const stuck = Array.from({ length: 10 }, () =>
      failureOf(source, { limits, globals: { nested: false }, functions: { enter } }, own),
    );
    await full;
    const inner = async (): Promise<unknown> =>
      (await run(source, { depth: 1, globals: { nested: true } }, own)).result;
    expect((await run('return inner()', { functions: { inner } }, own)).result).toBe('inner');
    expect(entered).toBe(8);
    own.stop();
    for (const error of await Promise.all(stuck)) expect(error).toMatchObject({ status: 503 });
  });
});
