import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { type FieldSpec, type IndexDocument, parseQuery, type ReadRule, SearchIndex } from '../index.js';

export const FIELDS: Record<string, FieldSpec> = {
  name: { kind: 'text', field: 'name' },
  note: { kind: 'text', field: 'note' },
  type: { kind: 'tag', field: 'type' },
  path: { kind: 'within', resolve: (typed) => [typed] },
  size: { kind: 'size', field: 'size' },
  amount: { kind: 'number', field: 'amount' },
  okp: { kind: 'text', field: 'okp' },
  'okp:lease.Ends': { kind: 'date', field: 'ends' },
};

export const EVERYONE: ReadRule = () => true;

/** A document in the root, unless `rest` says otherwise. */
export function item(id: string, body = '', rest: Partial<IndexDocument> = {}): IndexDocument {
  return { id, parentId: 'root', permissions: null, text: { body }, tags: {}, numbers: {}, ...rest };
}

export const ROOT = item('root', '', { parentId: null, permissions: 'open' });

export async function indexOf(...documents: IndexDocument[]): Promise<SearchIndex> {
  const index = new SearchIndex();
  onTestFinished(() => index.close());
  for (const document of [ROOT, ...documents]) await index.put(document);
  return index;
}

/** The ids of the hits, best first. */
export function find(index: SearchIndex, typed: string, rule = EVERYONE): string[] {
  return index.search(parseQuery(typed, FIELDS), index.visibility(rule), { limit: 100 }).hits.map(({ id }) => id);
}

export async function temporaryFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'chancery-index-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}
