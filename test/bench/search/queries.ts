import { seededRandom } from './corpus.js';

export const QUERY_KINDS = ['common word', 'rare word', 'AND', 'OR', 'phrase', 'prefix'] as const;
export type QueryKind = (typeof QUERY_KINDS)[number];

/** Makes the words of ever new queries from a sample of the documents. */
export function queryMaker(sample: string[]): (kind: QueryKind) => string[] {
  const random = seededRandom(2);
  const text = sample.join(' ').toLowerCase();
  const counts = new Map<string, number>();
  for (const [word] of text.matchAll(/(?<= )[a-z]{3,}(?=[ ,.])/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1]).map(([word]) => word);
  const rare = ranked.filter((word) => counts.get(word) === 1);
  const pairs = Array.from(text.matchAll(/ ([a-z]+) ([a-z]+)(?= )/g), (match) => match.slice(1));
  const pick = <Item>(items: Item[], among = items.length): Item => items[random(Math.min(among, items.length))];
  const makers: Record<QueryKind, () => string[]> = {
    'common word': () => [pick(ranked, 200)],
    'rare word': () => [pick(rare)],
    AND: () => [pick(ranked, 200), pick(ranked, 2000)],
    OR: () => [pick(ranked, 200), pick(ranked, 2000)],
    phrase: () => pick(pairs),
    prefix: () => [pick(ranked, 5000).slice(0, 3 + random(2))],
  };
  return (kind) => makers[kind]();
}
