import { Cron } from 'croner';
import { errorMessage, Problem } from '#libs/platform';

/** Ticks that were missed within this time each run; older ones run as one. */
const CATCH_UP_MS = 60_000;

export interface DueTick {
  scheduledFor: Date;
  /** Every tick up to here is dealt with by this run. */
  settles: Date;
}

/** Six fields, as in Spring: second, minute, hour, day of month, month, day of week. */
export class Schedule {
  private readonly cron: Cron;
  /** The master asks the same several times a second, and a time zone makes the answer dear. */
  private lastAnswer?: { time: number; next: Date | null };

  constructor(expression: string, timezone: string) {
    const refusal = (why: string): Problem => new Problem('bad-request', `The schedule "${expression}" ${why}`);
    const pattern = expression.trim();
    if (!pattern.startsWith('@') && pattern.split(/\s+/).length !== 6) {
      throw refusal('needs six fields: second, minute, hour, day of month, month and day of week.');
    }
    try {
      this.cron = new Cron(pattern, { timezone, sloppyRanges: true, domAndDow: true, paused: true });
    } catch (error) {
      throw refusal(`cannot be read: ${errorMessage(error).replace(/^CronPattern: /, '')}`);
    }
    if (!this.after(new Date())) throw refusal('never comes due.');
  }

  after(time: Date): Date | null {
    if (this.lastAnswer?.time !== time.getTime())
      this.lastAnswer = { time: time.getTime(), next: this.cron.nextRun(time) };
    return this.lastAnswer.next;
  }

  due(settledUntil: Date, now: Date): DueTick | undefined {
    const first = this.after(settledUntil);
    if (!first || first > now) return undefined;
    const recently = new Date(now.getTime() - CATCH_UP_MS);
    const recent = first > recently ? first : this.after(recently);
    return recent && recent <= now ? { scheduledFor: recent, settles: recent } : { scheduledFor: first, settles: now };
  }
}

export function isSchedule(expression: string): boolean {
  try {
    return Boolean(new Schedule(expression, 'UTC'));
  } catch {
    return false;
  }
}
