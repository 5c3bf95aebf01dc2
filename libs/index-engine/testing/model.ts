import type { IndexDocument, ReadRule, SortOrder } from '../index.js';

/** Each word with its folded form and its English stem, written out so that the model needs nothing of the engine. */
export const VOCABULARY: Record<string, [folded: string, stem: string]> = {
  rent: ['rent', 'rent'],
  rents: ['rents', 'rent'],
  Renting: ['renting', 'rent'],
  tent: ['tent', 'tent'],
  café: ['cafe', 'café'],
  CAFE: ['cafe', 'cafe'],
  ledger: ['ledger', 'ledger'],
  ledgers: ['ledgers', 'ledger'],
  x9: ['x9', 'x9'],
  2027: ['2027', '2027'],
};

export type ModelQuery =
  | { kind: 'word' | 'prefix'; word: string; field?: string }
  | { kind: 'phrase'; words: string[]; field?: string }
  | { kind: 'type' | 'path'; value: string }
  | { kind: 'amount'; min: number; max: number }
  | { kind: 'not'; part: ModelQuery }
  | { kind: 'and' | 'or'; parts: ModelQuery[] };

export function typed(query: ModelQuery): string {
  const field = 'field' in query && query.field ? `${query.field}:` : '';
  switch (query.kind) {
    case 'word':
      return field + query.word;
    case 'prefix':
      return `${field}${query.word}*`;
    case 'phrase':
      return `${field}"${query.words.join(' ')}"`;
    case 'type':
    case 'path':
      return `${query.kind}:${query.value}`;
    case 'amount':
      return `amount:${query.min}..${query.max}`;
    case 'not':
      return `-(${typed(query.part)})`;
    default:
      return `(${query.parts.map(typed).join(query.kind === 'or' ? ' OR ' : ' ')})`;
  }
}

const folded = (word: string): string => VOCABULARY[word][0];
const ascending = <Value>(a: Value, b: Value): number => Number(a > b) - Number(a < b);

/** Answers by looking at every document. */
export class Model {
  readonly documents = new Map<string, IndexDocument>();

  search(query: ModelQuery, rule: ReadRule): IndexDocument[] {
    return [...this.documents.values()].filter((document) => {
      const line = this.lineToRoot(document);
      return line && rule(line.flatMap(({ permissions }) => permissions ?? [])) && this.matches(query, line);
    });
  }

  static sorted(documents: IndexDocument[], { kind, field, descending }: SortOrder): IndexDocument[] {
    const key = ({ tags, numbers }: IndexDocument) => (kind === 'tag' ? tags[field]?.[0] : numbers[field]);
    return documents.toSorted((a, b) => {
      const missingLast = Number(key(a) === undefined) - Number(key(b) === undefined);
      return missingLast || ascending(key(a), key(b)) * (descending ? -1 : 1) || ascending(a.id, b.id);
    });
  }

  static facet(documents: IndexDocument[], field: string): { value: string; count: number }[] {
    const values = documents.flatMap(({ tags }) => [...new Set(tags[field])]);
    return [...new Set(values)]
      .map((value) => ({ value, count: values.filter((each) => each === value).length }))
      .sort((a, b) => b.count - a.count || ascending(a.value, b.value));
  }

  private lineToRoot(document: IndexDocument): IndexDocument[] | undefined {
    const line = [document];
    for (let { parentId } = document; parentId !== null; { parentId } = line[line.length - 1]) {
      const parent = this.documents.get(parentId);
      if (!parent || line.includes(parent)) return undefined;
      line.push(parent);
    }
    return line;
  }

  private matches(query: ModelQuery, line: IndexDocument[]): boolean {
    const [{ text, tags, numbers }, ...ancestors] = line;
    const anyWord = (field: string | undefined, test: (word: string, at: number, words: string[]) => boolean) =>
      (field ? [field] : ['name', 'body'])
        .flatMap((name) => text[name] ?? [])
        .some((value) => value.split(' ').filter(Boolean).some(test));
    switch (query.kind) {
      case 'word':
        return anyWord(query.field, (word) => VOCABULARY[word].some((form, i) => form === VOCABULARY[query.word][i]));
      case 'prefix':
        return anyWord(query.field, (word) => folded(word).startsWith(query.word));
      case 'phrase':
        return anyWord(query.field, (_, at, words) =>
          query.words.every((word, i) => at + i < words.length && folded(words[at + i]) === folded(word)),
        );
      case 'type':
        return tags.type?.includes(query.value) ?? false;
      case 'path':
        return ancestors.some(({ id }) => id === query.value);
      case 'amount':
        return numbers.amount >= query.min && numbers.amount <= query.max;
      case 'not':
        return !this.matches(query.part, line);
      case 'and':
        return query.parts.every((part) => this.matches(part, line));
      case 'or':
        return query.parts.some((part) => this.matches(part, line));
    }
  }
}
