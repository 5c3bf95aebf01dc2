import { header, ratio, row, secondsOf, whole } from '../table.js';
import { withContenders } from './contenders.js';
import { folderOf, textsOf } from './documents.js';
import { compareRates, type Call } from './load.js';

const ITEMS_READ = 200;
const IMPORTED = 10_000;

/** Reading an item, small uploads and an import, each beside the bare server. */
export const run = (): Promise<void> =>
  withContenders(async ({ node, bare }) => {
    const texts = await textsOf(IMPORTED);
    const { url, authorization } = node;
    const settle = (): Promise<unknown> => node.call('/search?q=anything');
    header('a second', 'Chancery', 'bare', 'ratio');

    const itemsIn = async (
      put: (name: string, init: RequestInit) => Promise<Response>,
      route: string,
    ): Promise<Call[]> => {
      const calls: Call[] = [];
      for (const [n, body] of texts.slice(0, ITEMS_READ).entries()) {
        const { id } = (await (await put(`${n}.txt`, { method: 'PUT', body })).json()) as { id: string };
        calls.push({ path: `${route}/${id}` });
      }
      return calls;
    };
    const reads = await compareRates(
      [
        {
          url,
          authorization,
          calls: await itemsIn((name, init) => node.call(`/files/a/b/${name}`, init), '/api/v1/items'),
        },
        { url: bare.url, calls: await itemsIn((name, init) => fetch(`${bare.url}/files/${name}`, init), '/items') },
      ],
      settle,
    );
    row('reads of an item', ...reads.map(whole), ratio(reads[0], reads[1]));

    const uploadsTo = (path: string): { path: string; body: string }[] =>
      texts.slice(0, 2_000).map((body) => ({ path, body }));
    const uploads = await compareRates(
      [
        { url, authorization, calls: uploadsTo('/api/v1/files/uploads/#.txt') },
        { url: bare.url, calls: uploadsTo('/files/#.txt') },
      ],
      settle,
    );
    row('uploads of 2 KB', ...uploads.map(whole), ratio(uploads[0], uploads[1]));

    const folder = await folderOf(texts);
    const imported = IMPORTED / (await secondsOf(() => node.importFolder(folder, '/imported')));
    row('files imported, until searchable', whole(imported), whole(uploads[1]), ratio(imported, uploads[1]));
  });
