import { Problem } from '#libs/platform';
import { HOMES, parseOkmPath } from '../path-syntax.js';

/** No keyword is empty. */
const NOTHING = 'keyword:""';
const FIELDS: Record<string, string> = { mimeType: 'mime', lastModified: 'modified' };
const QUOTES = ['""', '«»', '“”'];
/** A phrase, or else the syntax that Chancery spells differently. */
const PIECES =
  /"[^"]*"?|(?<=^|[\s(])[+!]|(?<=^|[\s(+!-])(?:(?:mimeType|lastModified)(?=:)|context:"?okm\\?[:_]\w+"?|\*:\*)|&&|\^[\d.]+|\\./g;

/** A value as one operand of a query, which has no escapes but three kinds of quotes. */
export function quoted(value: string): string {
  const pair = QUOTES.find(([, closing], kind) => !value.includes(closing) && (kind < 2 || !/["“]/.test(value)));
  if (!pair) throw new Problem('invalid-query', `A search cannot hold so many kinds of quotation marks: ${value}`);
  return pair[0] + value + pair[1];
}

function contextQuery(typed: string): string {
  const path = parseOkmPath(typed.replace(/["\\]/g, ''));
  if (!path) return NOTHING;
  const { space, folder = '' } = HOMES[path.context];
  return `path:"${space}:/${folder}"`;
}

function translated(piece: string): string {
  if (piece.startsWith('"')) return piece;
  if (piece.startsWith('context:')) return contextQuery(piece.slice('context:'.length));
  if (piece.startsWith('\\')) return piece.slice(1).replace(/["()]/, ' ');
  return { ...FIELDS, '!': 'NOT ', '&&': ' AND ', '*:*': `NOT ${NOTHING}` }[piece] ?? '';
}

/** A query in Lucene's syntax as one operand of Chancery's. Bare words search `field`. */
export function fromLucene(typed: string, field = 'text'): string {
  const query = typed.replace(PIECES, translated);
  if (query.trim() === '*') return `(NOT ${NOTHING})`;
  // An operand without a word would be passed over, and the search would find everything.
  if (!/[\p{L}\p{N}]/u.test(query)) return NOTHING;
  return `${field}:(${query}${query.split('"').length % 2 === 0 ? '"' : ''})`;
}
