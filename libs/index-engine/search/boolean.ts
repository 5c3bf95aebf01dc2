import type { Matcher, SearchContext } from './context.js';
import { everything } from './filters.js';
import { Matches } from './matches.js';

/** Each part looks only at what the cheaper parts have left. */
export function conjunction(parts: Matcher[]): Matcher {
  const [first, ...rest] = parts.toSorted((a, b) => Number(a.cost > b.cost) - Number(a.cost < b.cost));
  return {
    cost: first.cost,
    match(segment, candidates) {
      let matches = first.match(segment, candidates);
      for (let i = 0; i < rest.length && matches.count > 0; i++) {
        const fewer = rest[i].match(segment, matches);
        fewer.addScoresFrom(matches);
        matches.release();
        matches = fewer;
      }
      return matches;
    },
  };
}

export function disjunction(parts: Matcher[]): Matcher {
  return {
    cost: parts.reduce((sum, { cost }) => sum + cost, 0),
    match(segment, candidates) {
      let matches = Matches.borrow();
      for (const part of parts) {
        const more = part.match(segment, candidates);
        const before = matches;
        if (before.count === 0) matches = more;
        else {
          matches = Matches.borrow();
          matches.unite(before, more);
          more.release();
        }
        before.release();
      }
      return matches;
    },
  };
}

export function negation(context: SearchContext, part: Matcher): Matcher {
  return {
    cost: Infinity,
    match(segment, candidates) {
      const source = candidates ?? everything(context, segment);
      const excluded = part.match(segment, source);
      const matches = Matches.borrow();
      for (let i = 0, j = 0; i < source.count; i++) {
        if (j < excluded.count && excluded.docs[j] === source.docs[i]) j++;
        else matches.push(source.docs[i], 0);
      }
      excluded.release();
      if (!candidates) source.release();
      return matches;
    },
  };
}
