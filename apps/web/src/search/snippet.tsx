import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.js';

export type Hit = Omit<Schemas['SearchResults']['hits'][number], 'score'>;

export function Snippet({ hit: { snippet, highlights } }: { hit: Hit }): ReactNode {
  const cuts = [0, ...highlights.flat(), snippet.length];
  return cuts.slice(1).map((end, index) => {
    const part = snippet.slice(cuts[index], end);
    return index % 2 === 1 ? <mark key={index}>{part}</mark> : part;
  });
}
