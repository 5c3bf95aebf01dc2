import type { FieldSpec } from '../types.js';
import { ALL, allOf, anyOf, NONE, type Query, QueryError, tagQuery, withinQuery } from './query.js';
import { parseRange } from './ranges.js';
import { chunkQuery, phraseQuery } from './words.js';

export const MAX_QUERY_LENGTH = 4096;
const MAX_WORDS = 256;
const MAX_PATTERNS = 16;
const MAX_DEPTH = 16;

const SPACE = /\s+/y;
const OR = /(?:OR|\|\|?)(?=[\s("“„«]|$)/y;
const AND = /AND(?=[\s("“„«]|$)/y;
const NOT = /NOT(?:\s+(?=[^\s)])|(?=\())|-(?=[\p{L}\p{N}("“„«*])/uy;
const OPENING = /\(/y;
const CLOSING = /\)/y;
/** Other engines take a distance after a phrase. It is passed over, lest it be searched as a number. */
const QUOTED = /(?:"([^"]*)"?|[“„”]([^“”"]*)[“”"]?|«([^»]*)»?)(?:~\d*)?/y;
const CHUNK = /[^\s()"“„«]+/y;
const RANGE = /[[{][^\]}]*[\]}]|[<>]?=?\s*"[^"]*"|(?:[<>]=?\s*)?[^\s()]+/y;

interface Field {
  name: string;
  spec: FieldSpec;
}

/** Whatever cannot be read as syntax is read as words; undefined stands for "no words here". */
class Parser {
  private at = 0;
  private depth = 0;
  private readonly fields: Field[];

  constructor(
    private readonly text: string,
    fields: Record<string, FieldSpec>,
  ) {
    this.fields = text.includes(':') ? Object.entries(fields).map(([name, spec]) => ({ name, spec })) : [];
    this.fields.sort((a, b) => b.name.length - a.name.length);
  }

  /** Reads to the closing bracket or the end. OR binds tighter than the space between words. */
  sequence(field?: Field): Query | undefined {
    const groups: Query[][] = [];
    let alternative = false;
    let operator: string | undefined;
    for (this.take(SPACE); this.at < this.text.length; this.take(SPACE)) {
      if (this.take(CLOSING)) {
        if (this.depth > 0) break;
        continue;
      }
      const or = this.take(OR);
      const found = or ?? this.take(AND);
      if (found) {
        alternative = or !== null;
        operator = found[0];
        continue;
      }
      const query = this.signed(field);
      if (!query) continue;
      if (alternative && groups.length > 0) groups[groups.length - 1].push(query);
      else groups.push([query]);
      alternative = false;
    }
    if (groups.length > 0) return allOf(...groups.map(anyOf));
    return operator === undefined ? undefined : chunkQuery(operator, textField(field));
  }

  private signed(field?: Field): Query | undefined {
    let negated = false;
    while (this.take(NOT)) negated = !negated;
    const part = this.operand(this.fieldName() ?? field);
    return part && negated ? { kind: 'not', part } : part;
  }

  private operand(field?: Field): Query | undefined {
    if (this.take(OPENING)) {
      if (++this.depth > MAX_DEPTH) throw new QueryError(`The query nests brackets more than ${MAX_DEPTH} deep.`);
      const query = this.sequence(field);
      this.depth--;
      return query;
    }
    const spec = field?.spec;
    if (field && (spec?.kind === 'number' || spec?.kind === 'date' || spec?.kind === 'size')) {
      const typed = (this.take(RANGE)?.[0] ?? '').replaceAll('"', '').replace(/^([<>=]+)\s+/, '$1');
      return parseRange(typed, field.name, spec.field, spec.kind);
    }
    const quoted = this.take(QUOTED);
    const value = quoted ? (quoted[1] ?? quoted[2] ?? quoted[3]) : (this.take(CHUNK)?.[0] ?? '');
    if (spec?.kind === 'tag') return tagQuery(spec.field, spec.resolve?.(value) ?? [value]);
    if (spec?.kind === 'pattern') return { kind: 'pattern', field: spec.field, pattern: spec.normalise(value) };
    if (spec?.kind === 'within') return withinQuery(spec.resolve(value));
    return (quoted ? phraseQuery : chunkQuery)(value, textField(field));
  }

  private fieldName(): Field | undefined {
    const { text, at } = this;
    const field = this.fields.find(({ name }) => {
      const colon = at + name.length;
      return text[colon] === ':' && text.slice(at, colon).toLowerCase() === name.toLowerCase();
    });
    if (!field) return undefined;
    // "subject: rent" means the same as without the space, but a name with nothing after it is only a word.
    const gap = /^\s*(?=[^\s)])/.exec(text.slice(at + field.name.length + 1));
    if (!gap) return undefined;
    this.at += field.name.length + 1 + gap[0].length;
    return field;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}

function textField(field?: Field): string | undefined {
  return field?.spec.kind === 'text' ? field.spec.field : undefined;
}

function checkLimits(query: Query, used = { words: 0, patterns: 0 }): void {
  if (query.kind === 'and' || query.kind === 'or') return query.parts.forEach((part) => checkLimits(part, used));
  if (query.kind === 'not') return checkLimits(query.part, used);
  if (query.kind === 'text') {
    used.words += query.words.length;
    used.patterns += query.words.filter(({ kind }) => kind !== 'word' && kind !== 'exact').length;
  } else used[query.kind === 'pattern' ? 'patterns' : 'words']++;
  if (used.words > MAX_WORDS) throw new QueryError(`The query has more than ${MAX_WORDS} words.`);
  if (used.patterns > MAX_PATTERNS) {
    throw new QueryError(`The query has more than ${MAX_PATTERNS} prefixes, wildcards and fuzzy words.`);
  }
}

/** There are no syntax errors. Throws `QueryError` for a query over a limit and for a range that cannot be read. */
export function parseQuery(text: string, fields: Record<string, FieldSpec>): Query {
  if (text.length > MAX_QUERY_LENGTH) throw new QueryError(`The query is longer than ${MAX_QUERY_LENGTH} characters.`);
  if (text.trim() === '') return ALL;
  const query = new Parser(text, fields).sequence() ?? NONE;
  checkLimits(query);
  return query;
}
