import { quote, Refusal } from './refusal.js';

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const ISO_BASIC = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?:\d\d)?)?)?$/i;
/** With a time of 000000 this is how OpenKM writes a day. */
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:000000|(\d\d)(\d\d)(\d\d))$/;
const DAY_AND_MONTH_FIRST = /^(\d\d?)[./-](\d\d?)[./-]\d{2,4}\b/;

/** Gives a day as `2027-01-31`, and a moment in UTC as `2027-01-31T09:30:00Z`. Throws a `Refusal`. */
export function normaliseDate(text: string): string {
  const match = ISO.exec(text) ?? ISO_BASIC.exec(text) ?? COMPACT.exec(text);
  if (!match) {
    const cause = isAmbiguous(text) ? 'could be day first or month first' : 'is not a date in an accepted form';
    throw new Refusal(`is ${quote(text)}, which ${cause}. Write it as yyyy-MM-dd or yyyyMMddHHmmss`);
  }

  const [, year, month, day, hour, minute = '00', second = '00', fraction = '', zone = 'Z'] = match;
  const date = `${year}-${month}-${day}`;
  const local = `${date}T${hour ?? '00'}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const moment = new Date(local + extendedZone(zone));
  // JavaScript takes 30 February for a day in March.
  if (Number.isNaN(moment.getTime()) || !new Date(date).toISOString().startsWith(date)) {
    throw new Refusal(`is ${quote(text)}, and there is no such date or time`);
  }
  return hour ? moment.toISOString().replace('.000Z', 'Z') : date;
}

function extendedZone(zone: string): string {
  return zone.length === 1 ? 'Z' : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`;
}

function isAmbiguous(text: string): boolean {
  const [, first, second] = (DAY_AND_MONTH_FIRST.exec(text) ?? []).map(Number);
  return first <= 12 && second <= 12 && first !== second;
}
