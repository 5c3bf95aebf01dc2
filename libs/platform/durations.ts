import { parse } from 'tinyduration';

const DAY = 86_400;
const SECONDS_IN = {
  years: 365 * DAY,
  months: 30 * DAY,
  weeks: 7 * DAY,
  days: DAY,
  hours: 3_600,
  minutes: 60,
  seconds: 1,
};
// The parser alone would find a duration inside any text.
const WHOLE_DURATION =
  /^P(\d+Y)?(\d+M)?(\d+W)?(\d+([.,]\d+)?D)?(T(?=\d)(\d+([.,]\d+)?H)?(\d+([.,]\d+)?M)?(\d+([.,]\d+)?S)?)?$/;

/** Of an ISO 8601 duration from one second to 100 years; else undefined. A month has 30 days, and a year 365. */
export function secondsIn(duration: string): number | undefined {
  if (duration === 'P' || !WHOLE_DURATION.test(duration)) return undefined;
  const parts = parse(duration);
  const units = Object.keys(SECONDS_IN) as (keyof typeof SECONDS_IN)[];
  const seconds = units.reduce((sum, unit) => sum + (parts[unit] ?? 0) * SECONDS_IN[unit], 0);
  return seconds >= 1 && seconds <= 100 * SECONDS_IN.years ? seconds : undefined;
}
