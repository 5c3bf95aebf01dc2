import { type Query, QueryError } from './query.js';

type ValueKind = 'number' | 'date' | 'size';
/** The least and the greatest value that a text stands for: a day has many milliseconds. */
type Span = [first: number, last: number];

const EXPECTED: Record<ValueKind, string> = {
  number: 'a number such as 12 or -3.5',
  date: 'a date such as 2027, 2027-01, 2027-01-31 or 2027-01-31T09:30',
  size: 'a size such as 500, 20kb or 1.5mb',
};
const NUMBER = /^[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;
const SIZE = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(?:i?b)?|b)?$/i;
const ISO_DATE =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{3}))?)?(Z|[+-]\d\d:[0-5]\d)?)?)?)?$/i;
const COMPACT_DATE = /^(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d))?$/;

function readNumber(text: string): Span | undefined {
  const value = Number(text);
  return NUMBER.test(text) && Number.isFinite(value) ? [value, value] : undefined;
}

function readSize(text: string): Span | undefined {
  const match = SIZE.exec(text);
  if (!match) return undefined;
  const bytes = Math.round(Number(match[1]) * 1024 ** (match[2] ? 'kmgt'.indexOf(match[2].toLowerCase()) + 1 : 0));
  return [bytes, bytes];
}

function timeOf([year, month = 1, day = 1, ...clock]: number[]): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  date.setUTCHours(clock[0] ?? 0, clock[1] ?? 0, clock[2] ?? 0, clock[3] ?? 0);
  return date;
}

function readDate(text: string): Span | undefined {
  const match = ISO_DATE.exec(text) ?? COMPACT_DATE.exec(text);
  if (!match) return undefined;
  const parts = match.slice(1, 8).filter(Boolean).map(Number);
  const start = timeOf(parts);
  const rolledOver = start
    .toISOString()
    .split(/\D/)
    .some((part, i) => i < parts.length && Number(part) !== parts[i]);
  if (rolledOver) return undefined;
  const next = timeOf(parts.with(-1, parts[parts.length - 1] + 1));
  const shift = Date.parse(`1970-01-01T00:00${match.at(8)?.toUpperCase() ?? 'Z'}`);
  return Number.isNaN(shift) ? undefined : [start.getTime() + shift, next.getTime() - 1 + shift];
}

const READERS = { number: readNumber, date: readDate, size: readSize };

/** The nearest number above (`direction` 1) or below (-1), which turns an open end into a closed one. */
function adjacent(value: number, direction: 1 | -1): number {
  if (!Number.isFinite(value)) return value;
  if (value === 0) return direction * Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(value).buffer);
  bits[0] += BigInt(direction * Math.sign(value));
  return new Float64Array(bits.buffer)[0];
}

/** Reads `5`, `>5`, `<=5`, `5..9`, `5..`, `[5 TO 9]` and `{5 TO *]`. `name` is the field as the user knows it. */
export function parseRange(typed: string, name: string, field: string, kind: ValueKind): Query {
  const span = (text: string): Span => {
    if (text === '*') return [-Infinity, Infinity];
    const found = READERS[kind](text);
    if (!found) throw new QueryError(`"${text || typed}" cannot be read for ${name}: expected ${EXPECTED[kind]}.`);
    return found;
  };
  const from = (text: string, open: boolean): number =>
    open && text !== '*' ? adjacent(span(text)[1], 1) : span(text)[0];
  const to = (text: string, open: boolean): number =>
    open && text !== '*' ? adjacent(span(text)[0], -1) : span(text)[1];
  const range = (min: number, max: number): Query => ({ kind: 'range', field, min, max });

  const bracketed = /^([[{])\s*(\S+)\s+TO\s+([^\s\]}]+)\s*([\]}])$/i.exec(typed);
  if (bracketed) return range(from(bracketed[2], bracketed[1] === '{'), to(bracketed[3], bracketed[4] === '}'));
  const ends = typed.split('..');
  if (ends.length === 2) return range(from(ends[0] || '*', false), to(ends[1] || '*', false));
  const value = typed.replace(/^[<>]?=?/, '');
  const open = !typed.includes('=');
  return range(
    typed[0] === '<' ? -Infinity : from(value, open && typed[0] === '>'),
    typed[0] === '>' ? Infinity : to(value, open && typed[0] === '<'),
  );
}
