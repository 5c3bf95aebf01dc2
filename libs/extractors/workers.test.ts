import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { ExtractionWorkers } from './index.js';
import { optionsWith, type Settings } from './testing/extract.js';

function startWorkers() {
  const workers = new ExtractionWorkers({ workers: 1 });
  onTestFinished(() => workers.close());
  const extract = (name: string, settings?: Settings) => {
    const path = fileURLToPath(new URL(`testing/fixtures/${name}`, import.meta.url));
    return workers.extract({ path, name }, optionsWith(settings));
  };
  return { workers, extract };
}

it.each([
  [{ maxBytes: 1000 }, 'The file is over a limit: it is larger than 1,000 bytes.'],
  [{ timeoutMs: 1 }, 'The file is over a limit. The work did not finish in 0.001 s.'],
  [{ memoryMb: 1 }, 'The file is over a limit. The work needed more than 1 MB of memory.'],
])('reports a file over %o, and goes on', async (limits, reason) => {
  const { extract } = startWorkers();
  expect(await extract('stock.xls', limits)).toEqual({ state: 'failed', mimeType: 'application/vnd.ms-excel', reason });
  expect(await extract('stock.xls')).toMatchObject({ state: 'done', text: expect.stringContaining('Inventory') });
});

it('marks failures as transient that say nothing about the content', async () => {
  const { workers, extract } = startWorkers();
  expect(await extract('absent.pdf')).toMatchObject({ state: 'failed', transient: true });
  const interrupted = extract('letter.pdf');
  await workers.close();
  expect(await interrupted).toMatchObject({ state: 'failed', transient: true });
});
