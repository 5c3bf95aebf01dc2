const DAY_MS = 86_400_000;

/** A wall clock's time, as Java writes a calendar: January is month 0. */
export interface LocalTime {
  year: number;
  month: number;
  dayOfMonth: number;
  hourOfDay: number;
  minute: number;
  second: number;
}

/** The time as if the clock stood in Greenwich. NaN if there is no such date. */
function wallClockMs({ year, month, dayOfMonth, hourOfDay, minute, second }: LocalTime): number {
  const date = new Date(Date.UTC(2000, 0, 1, hourOfDay, minute, second));
  const isTime = date.getUTCHours() === hourOfDay && date.getUTCMinutes() === minute && date.getUTCSeconds() === second;
  date.setUTCFullYear(year, month, dayOfMonth);
  const isDay = year >= 1 && year <= 9999 && date.getUTCMonth() === month && date.getUTCDate() === dayOfMonth;
  return isTime && isDay ? date.getTime() : NaN;
}

/** Converts between moments and the local times of an OpenKM server, which name no zone. */
export class TimeZone {
  readonly name: string;
  private readonly format: Intl.DateTimeFormat;

  /** Without a name, this machine's. Throws a RangeError for an unknown one. */
  constructor(name?: string) {
    this.format = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
    this.name = name ?? this.format.resolvedOptions().timeZone ?? 'UTC';
  }

  localTimeOf(moment: string): LocalTime {
    const ms = Date.parse(moment);
    const clock = new Date(ms + this.offsetAt(ms));
    return {
      ...{ year: clock.getUTCFullYear(), month: clock.getUTCMonth(), dayOfMonth: clock.getUTCDate() },
      ...{ hourOfDay: clock.getUTCHours(), minute: clock.getUTCMinutes(), second: clock.getUTCSeconds() },
    };
  }

  /** As Java reads it: a time that the clock showed twice is the later one. Undefined if there is no such date. */
  momentOf(time: LocalTime): string | undefined {
    const clock = wallClockMs(time);
    if (Number.isNaN(clock)) return undefined;
    const after = this.offsetAt(clock + DAY_MS);
    const offset = this.offsetAt(clock - after) === after ? after : this.offsetAt(clock - DAY_MS);
    const moment = new Date(clock - offset).toISOString();
    return /^(?!0000)\d{4}-/.test(moment) ? moment : undefined;
  }

  /** A date property as OpenKM writes it, `yyyyMMddHHmmss`, from a day or a moment. */
  compactOf(value: string): string {
    if (/^\d{4}-\d\d-\d\d$/.test(value)) return `${value.replaceAll('-', '')}000000`;
    if (!/^\d{4}-\d\d-\d\dT/.test(value) || Number.isNaN(Date.parse(value))) return value;
    return new Date(wallClockMs(this.localTimeOf(value))).toISOString().replace(/\D/g, '').slice(0, 14);
  }

  /** The reverse. Midnight stands for a day, which the server reads by itself, as it does any other form. */
  fromCompact(value: string): string {
    const digits = /^(\d{4})(\d\d)(\d\d)(?!000000)(\d\d)(\d\d)(\d\d)$/.exec(value);
    if (!digits) return value;
    const [year, month, dayOfMonth, hourOfDay, minute, second] = digits.slice(1).map(Number);
    return this.momentOf({ year, month: month - 1, dayOfMonth, hourOfDay, minute, second }) ?? value;
  }

  private offsetAt(ms: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?/.exec(this.format.format(ms)) ?? [];
    return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }
}
