import { theOnly, tidied } from './printed.js';

/** Digits with marks between them. A space joins only a group of three, or stands beside a mark. */
const FIGURE = /(?:(?<![\p{L}\d.,])[.,])?\d+(?:[.,']\d+|(?: [.,] ?|[.,] )\d{2,3}(?![\d%])| \d{3}(?!\d))*/gu;
const CURRENCY = String.raw`(?:[A-Z]{0,3}\p{Sc}|[A-Z]{3})`;
const MINUS_BEFORE = new RegExp(String.raw`(?:^|[\s:]|${CURRENCY})- ?(?:${CURRENCY} ?)?$`, 'u');
const MINUS_AFTER = new RegExp(String.raw`^(?: ?${CURRENCY})?(?:-(?![\p{L}\d-])| ?CR\b)`, 'u');
const [OPENING, CLOSING] = [String.raw`\( ?(?:${CURRENCY} ?)?$`, String.raw`^(?: ?${CURRENCY})? ?\)`].map(
  (source) => new RegExp(source, 'u'),
);
const GROUPED = /^(?:\d+|[1-9]\d{0,2}([.,' ])(?:\d{2,3}\1)*\d{3})$/;
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

function decimalMarkOf(figure: string, locale: string | undefined): string | undefined {
  const last = figure.match(/[.,](?=\d+$)/)?.[0];
  if (!last || figure.indexOf(last) < figure.lastIndexOf(last)) return undefined;
  if (!AMBIGUOUS.test(figure)) return last;
  if (!locale) throw new Error(`"${figure}" could have decimals or thousands. Give the template a locale.`);
  const parts = new Intl.NumberFormat(locale).formatToParts(1.5);
  return parts.find(({ type }) => type === 'decimal')?.value === last ? last : undefined;
}

function plain(printed: string, locale: string | undefined): string {
  const figure = printed.replace(/ ?([.,]) ?/g, '$1');
  const mark = decimalMarkOf(figure, locale);
  const [whole, fraction] = mark ? figure.split(mark) : [figure];
  if (whole && !GROUPED.test(whole)) throw new Error(`"${printed}" is not a number.`);
  const number = (whole.replace(/\D/g, '') || '0') + (fraction ? `.${fraction}` : '');
  // A property refuses 1.234 as ambiguous.
  return AMBIGUOUS.test(number) ? `${number}0` : number;
}

/** Gives `-1234.50`, with the digits as they were printed. Words, currencies and percentages beside it do no harm. */
export function printedNumber(printed: string, locale?: string): string {
  const text = tidied(printed);
  const figures = [...text.matchAll(FIGURE)].map(({ 0: figure, index }) => ({
    figure,
    before: text.slice(Math.max(0, index - 10), index),
    after: text.slice(index + figure.length, index + figure.length + 10),
  }));
  const amounts = figures.filter(({ after }) => !/^ ?%/.test(after));
  const numbers = (amounts.length > 0 ? amounts : figures).map(({ figure, before, after }) => {
    if (/\p{Ll} - $/u.test(before)) throw new Error(`The dash before ${figure} may be a minus. Make the zone smaller.`);
    const isNegative =
      MINUS_BEFORE.test(before) || MINUS_AFTER.test(after) || (OPENING.test(before) && CLOSING.test(after));
    return (isNegative ? '-' : '') + plain(figure, locale);
  });
  return theOnly(numbers, 'number', printed);
}
