import { styleText } from 'node:util';
import { counted, printable, printableJson } from '../terminal.js';
import type { Api } from './api.js';
import type { Item } from './item.js';

interface Hit {
  item: Item;
  snippet: string;
  highlights: [start: number, end: number][];
}

export interface SearchOptions {
  limit: number;
  offset: number;
  json?: boolean;
}

const oneLine = (text: string): string => printable(text.replace(/\s+/g, ' '));

/** The snippet on one line, with `mark` applied to the words that matched. */
export function markedSnippet({ snippet, highlights }: Omit<Hit, 'item'>, mark: (text: string) => string): string {
  let line = '';
  let done = 0;
  for (const [start, end] of highlights.toSorted(([a], [b]) => a - b)) {
    if (end <= done) continue;
    line += oneLine(snippet.slice(done, start)) + mark(oneLine(snippet.slice(Math.max(start, done), end)));
    done = end;
  }
  return (line + oneLine(snippet.slice(done))).trim();
}

export async function search(api: Api, query: string, { limit, offset, json }: SearchOptions): Promise<void> {
  const parameters = new URLSearchParams({ q: query, limit: String(limit), offset: String(offset) });
  const result = await api.get<{ total: number; hits: Hit[] }>(`/search?${parameters.toString()}`);
  if (json) return console.log(printableJson(result));

  const { total, hits } = result;
  const styled = process.stdout.isTTY && process.stdout.hasColors();
  for (const hit of hits) {
    const { space, path } = hit.item;
    console.log(printable(space === 'shared' ? path : `${space}:${path}`));
    const snippet = markedSnippet(hit, (words) => (styled ? styleText('bold', words) : words));
    if (snippet) console.log(`    ${snippet}`);
  }
  const part = hits.length > 0 && hits.length < total ? `${offset + 1} to ${offset + hits.length} of ` : '';
  console.log(printable(`${part}${counted(total, 'hit')}`));
}
