import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { finished, pipeline } from 'node:stream/promises';
import { residentMegabytes } from '../node.js';
import { header, median, ratio, row, secondsOf, whole } from '../table.js';
import { withContenders } from './contenders.js';

const MEGABYTES = 2_048;
const BLOCK = randomBytes(2 ** 20);

function* blocks(): Generator<Buffer> {
  for (let n = 0; n < MEGABYTES; n++) yield BLOCK;
}

/** Megabytes a second. */
async function transfer(method: 'PUT' | 'GET', url: string, authorization: string): Promise<number> {
  const seconds = await secondsOf(async () => {
    const call = request(url, { method, headers: { authorization, 'content-type': 'application/octet-stream' } });
    const answered = once(call, 'response') as Promise<[IncomingMessage]>;
    const [[response]] = await Promise.all([answered, pipeline(method === 'PUT' ? blocks() : [], call)]);
    if (response.statusCode! >= 300) throw new Error(`${method} ${url}: ${response.statusCode}`);
    await finished(response.resume());
  });
  return MEGABYTES / seconds;
}

/** A file of 2 GB in and out, beside a bare stream that hashes and fsyncs. Takes the number of turns. */
export const run = ([turns = '3']: string[]): Promise<void> =>
  withContenders(async ({ node, bare }) => {
    const urls = [`${node.url}/api/v1/files/large.bin`, `${bare.url}/streams/large.bin`];
    const before = residentMegabytes(node.pid);
    let peak = before;
    const watch = setInterval(() => (peak = Math.max(peak, residentMegabytes(node.pid))), 50).unref();
    header('MB a second', 'Chancery', 'bare', 'ratio');
    for (const method of ['PUT', 'GET'] as const) {
      const rates = urls.map((): number[] => []);
      for (let turn = 0; turn < Number(turns); turn++) {
        for (const [side, url] of urls.entries()) rates[side].push(await transfer(method, url, node.authorization));
      }
      const [ours, theirs] = rates.map(median);
      row(method === 'PUT' ? 'upload' : 'download', whole(ours), whole(theirs), ratio(ours, theirs));
    }
    clearInterval(watch);
    row("the node's extra memory at its peak", `${whole(peak - before)} MB`, '', '');
  });
