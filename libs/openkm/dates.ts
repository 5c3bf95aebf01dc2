// OpenKM reads and writes times in the server's zone.

const offsetMinutes = (moment: Date): number => -moment.getTimezoneOffset();
const wallClock = (moment: Date): string =>
  new Date(moment.getTime() + offsetMinutes(moment) * 60_000).toISOString().slice(0, -1);

/** `2024-01-31T09:05:07.123+01:00`. */
export function beanDate(moment: Date): string {
  const minutes = offsetMinutes(moment);
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return wallClock(moment) + (minutes === 0 ? 'Z' : `${minutes > 0 ? '+' : '-'}${offset}`);
}

/** `20240131090507`. */
export const compactDate = (moment: Date): string => wallClock(moment).replace(/\D/g, '').slice(0, 14);

/** Reads either form, also without the time or the zone. Undefined if there is no such date. */
export function readDate(text: string): Date | undefined {
  const [, year, month, day, hour = '00', minute = '00', second = '00', rest = ''] =
    /^(\d{4})-?(\d\d)-?(\d\d)(?:T?(\d\d):?(\d\d):?(\d\d)((?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?))?$/.exec(text.trim()) ?? [];
  const date = `${year}-${month}-${day}`;
  const moment = new Date(`${date}T${hour}:${minute}:${second}${rest}`);
  // JavaScript takes 30 February for a day in March.
  return !Number.isNaN(moment.getTime()) && new Date(date).toISOString().startsWith(date) ? moment : undefined;
}
