import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { temporaryFolder } from '../../support/cleanup.js';
import { median } from '../table.js';

const CLIENTS = 16;
const TURN_SECONDS = 5;
/** V8 takes some 15 s of load to compile a node's code. */
const WARM_UP_TURNS = 3;
const TURNS = 3;

export interface Call {
  /** A `#` becomes something new in each request. */
  path: string;
  /** Makes it a PUT. Each request's bytes differ from all others'. */
  body?: string;
}

export interface Load {
  url: string;
  authorization?: string;
  /** Sent in a circle. */
  calls: Call[];
}

const SCRIPT = `local calls, sent, run = {}, 0, ''
function init(args)
  run = args[2]
  for line in io.lines(args[1]) do calls[#calls + 1] = { line:match('^([^\\t]*)\\t(.*)$') } end
end
function request()
  sent = sent + 1
  local call, new = calls[sent % #calls + 1], run .. '-' .. sent
  local path = call[1]:gsub('#', new)
  if call[2] == '' then return wrk.format('GET', path) end
  return wrk.format('PUT', path, nil, call[2] .. ' ' .. new)
end`;

/** Requests a second, by wrk. Throws if any of them fails. */
async function rateOf({ url, authorization, calls }: Load, seconds = TURN_SECONDS): Promise<number> {
  const folder = await temporaryFolder();
  const [script, list] = [join(folder, 'load.lua'), join(folder, 'calls')];
  await writeFile(script, SCRIPT);
  await writeFile(list, calls.map(({ path, body = '' }) => `${path}\t${body}\n`).join(''));
  const options = ['-t1', `-c${CLIENTS}`, `-d${seconds}s`, '--timeout', '60s', '-s', script];
  const headers = [
    '-H',
    'content-type: text/plain',
    ...(authorization ? ['-H', `authorization: ${authorization}`] : []),
  ];
  const { stdout } = await promisify(execFile)('wrk', [
    ...options,
    ...headers,
    url,
    '--',
    list,
    randomUUID().slice(0, 8),
  ]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`Requests to ${url} failed:\n${stdout}`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)![1]);
}

/** The median rate of each, after turns to warm up. They take turns, so that all meet the same noise. */
export async function compareRates(loads: Load[], settle: () => Promise<unknown>): Promise<number[]> {
  const rates = loads.map((): number[] => []);
  for (let turn = 0; turn < WARM_UP_TURNS + TURNS; turn++) {
    for (const [side, load] of loads.entries()) {
      rates[side].push(await rateOf(load));
      await settle();
    }
  }
  return rates.map((each) => median(each.slice(WARM_UP_TURNS)));
}
