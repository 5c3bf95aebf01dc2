import { Problem } from '#libs/platform';
import { HOMES, parseOkmPath } from '../path-syntax.js';

/** No keyword is empty. */
const NOTHING = 'keyword:""';
const FIELDS: Record<string, string> = { mimeType: 'mime', lastModified: 'modified', notes: 'note' };
const QUOTES = ['""', '«»', '“”'];
/** A phrase, or else the syntax that Chancery spells differently. */
const PIECES = new RegExp(
  [
    /"(?:[^"\\]|\\.?)*"?/,
    /(?<=^|[\s(])[+!]/,
    /(?<=^|[\s(+!-])(?:(?:mimeType|lastModified|notes)(?=:)|context:"?okm\\?[:_]\w+"?|\*:\*)/,
    // A term or a field's name with an escape in it.
    /(?<=^|[\s(:+!-])(?![+!-])[^\s()[\]{}"\\:^]*(?:\\.[^\s()[\]{}"\\:^]*)+:?/,
    /&&|\^[\d.]+|(?<=~)0?\.\d+/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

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

/** Quotes do the work of escapes, except in a field's name and in a pattern. */
function unescaped(term: string): string {
  const plain = term.replace(/\\(.)/g, '$1').replaceAll('"', ' ');
  return /[:*?~]/.test(term.replace(/\\./g, '')) ? plain.replace(/[()]/g, ' ') : quoted(plain);
}

function translated(piece: string): string {
  if (piece.startsWith('"')) return piece.replace(/\\["\\]/g, ' ');
  if (piece.startsWith('context:')) return contextQuery(piece.slice('context:'.length));
  if (piece.includes('\\')) return unescaped(piece);
  return { ...FIELDS, '!': 'NOT ', '&&': ' AND ', '*:*': `NOT ${NOTHING}` }[piece] ?? '';
}

/** Whether the query asks for the trash, and for no other context. */
export function isAboutTrash(typed: string): boolean {
  const contexts = [...typed.matchAll(PIECES)].filter(([piece]) => piece.startsWith('context:'));
  const isWanted = ({ 0: piece, index }: RegExpExecArray): boolean =>
    /trash"?$/.test(piece) && !/([!-]|NOT\s+)\(*$/.test(typed.slice(0, index));
  return contexts.length > 0 && contexts.every(isWanted);
}

/** A query in Lucene's syntax as one operand of Chancery's. Bare words search `field`. */
export function fromLucene(typed: string, field = 'text'): string {
  const query = typed.replace(PIECES, translated);
  if (query.trim() === '*') return `(NOT ${NOTHING})`;
  // An operand without a word would be passed over, and the search would find everything.
  if (!/[\p{L}\p{N}]/u.test(query)) return NOTHING;
  return `${field}:(${query}${query.split('"').length % 2 === 0 ? '"' : ''})`;
}
