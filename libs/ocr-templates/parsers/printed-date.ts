import { theOnly, tidied } from './printed.js';

type Parts = [year: string, month: string | number, day: string];

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'ca', 'sv', 'da'];
/** Two-digit years below this are of our century. */
const PIVOT = 70;

const YEAR = String.raw`(\d{4}|\d\d)(?![\d:])`;
const DAY = String.raw`(?<!\d)(\d\d?)(?:st|nd|rd|th|er|o)?`;
const NAME = String.raw`(\p{L}{3,20})`;
const GAP = String.raw`[\s.,/'-]{0,3}(?:(?:del?|of) )?`;
const [YEAR_FIRST, IN_FIGURES, DAY_FIRST, NAME_FIRST] = [
  String.raw`(?<!\d)(\d{4}) ?[./年-] ?(\d\d?) ?[./月-] ?(\d\d?)(?!\d)`,
  String.raw`(?<!\d)(\d\d?) ?([./-]|,) ?(\d\d?) ?[.,/-] ?${YEAR}`,
  `${DAY}${GAP}${NAME}${GAP}${YEAR}`,
  String.raw`(?<!\p{L})${NAME}${GAP}${DAY}[\s.,/-]{1,3}${YEAR}`,
].map((source) => new RegExp(source, 'gu'));

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const monthNames = new Map<string, string[][]>();

/** For each month its names, which in some languages differ when they follow a day. */
function monthsIn(language: string): string[][] {
  const formats = (): Intl.DateTimeFormat[] =>
    (['long', 'short'] as const).flatMap((month) =>
      [{}, { day: 'numeric' } as const].map(
        (day) => new Intl.DateTimeFormat(language, { month, ...day, timeZone: 'UTC', calendar: 'gregory' }),
      ),
    );
  if (!monthNames.has(language)) {
    const all = formats();
    const namesOf = (month: number): string[] =>
      all.flatMap((format) => folded(format.format(Date.UTC(2000, month, 1))).match(/\p{L}{3,}/gu) ?? []);
    monthNames.set(language, [...Array(12).keys()].map(namesOf));
  }
  return monthNames.get(language)!;
}

/** Counts from 1, and is 0 for a word that is no month. */
function monthOf(word: string, locale: string | undefined): number {
  for (const language of [...(locale ? [locale] : []), ...LANGUAGES]) {
    const months = monthsIn(language).flatMap((names, n) => (names.some((name) => name.startsWith(word)) ? [n] : []));
    if (months.length === 1) return months[0] + 1;
  }
  return 0;
}

function inFigures([printed, first, mark, second, year]: string[], locale: string | undefined): Parts {
  const [dayFirst, monthFirst]: Parts[] = [
    [year, second, first],
    [year, first, second],
  ];
  if (locale) {
    const order = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type[0]);
    const letters = order.filter((letter) => letter !== 'l').join('');
    if (letters === 'ymd' && year.length === 2) return [first, second, year];
    if (letters === 'mdy') return monthFirst;
    if (letters === 'dmy') return dayFirst;
  }
  if (Number(second) > 12) return monthFirst;
  if (Number(first) > 12 || Number(first) === Number(second) || mark === '.' || mark === ',') return dayFirst;
  throw new Error(`"${printed}" could be day first or month first. Give the template a locale.`);
}

function isoDate([year, month, day]: Parts, printed: string): string {
  const century = year.length === 4 ? '' : Number(year) < PIVOT ? '20' : '19';
  const date = `${century}${year.padStart(2, '0')}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  // JavaScript takes 30 February for a day in March.
  if (!new Date(date).toJSON()?.startsWith(date)) throw new Error(`There is no such date as "${printed}".`);
  return date;
}

/** Gives `2027-01-31`. Words and a time of day beside the date do no harm. */
export function printedDate(printed: string, locale?: string): string {
  const readers: [RegExp, (match: string[]) => Parts][] = [
    [YEAR_FIRST, ([, year, month, day]) => [year, month, day]],
    [IN_FIGURES, (match) => inFigures(match, locale)],
    [DAY_FIRST, ([, day, name, year]) => [year, monthOf(name, locale), day]],
    [NAME_FIRST, ([, name, day, year]) => [year, monthOf(name, locale), day]],
    [/(?<![\p{L}\d-])((?:19|20)\d\d)([01]\d)([0-3]\d)(?!\d)/gu, ([, year, month, day]) => [year, month, day]],
  ];
  const dates: string[] = [];
  let rest = folded(tidied(printed));
  for (const [shape, read] of readers) {
    for (const match of [...rest.matchAll(shape)]) {
      const parts = read(match);
      if (parts[1] === 0) continue;
      dates.push(isoDate(parts, match[0]));
      rest = rest.replace(match[0], '\n\n\n\n');
    }
  }
  return theOnly(dates, 'date', printed);
}
