import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { nameKey, Problem, Settings } from '#libs/platform';

/** A counter, and how many failures it allows. */
export type Allowances = Map<string, number>;

export interface FailureCount {
  key: string;
  failures: number;
  secondsLeft: number;
}

const COUNT_COLUMNS = 'key, failures, ceil(extract(epoch FROM until - now()))::int AS "secondsLeft"';

/** For use as a subquery, so that a sign-in costs one round trip. `keys` names a text array. */
export const failureCountsSql = (keys: string): string =>
  `SELECT coalesce(json_agg(counts), '[]') FROM (SELECT ${COUNT_COLUMNS} FROM signin_failures WHERE key = ANY (${keys}) AND until > now()) counts`;

/** Counts failed sign-ins in PostgreSQL, so that the limits are the same on every node whether or not Redis is up. */
@Injectable()
export class SigninLimiter {
  /** Attempts that this node has begun but not yet counted. */
  private readonly uncounted = new Map<string, number>();

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  /** The tightest limit is for the pair, so that a stranger's guesses do not at once lock out the account's owner. */
  allowances(account: string, address: string): Allowances {
    const max = this.settings.get('signin.max.failures');
    return new Map([
      [`account ${nameKey(account)}`, max * 5],
      [`address ${address}`, max * 10],
      [`pair ${address} ${nameKey(account)}`, max],
    ]);
  }

  /** Refuses even the right password once a limit is reached; else the answer would confirm a guess. */
  check(allowances: Allowances, counts: FailureCount[]): void {
    for (const [key, allowed] of allowances) {
      const count = counts.find((candidate) => candidate.key === key);
      if ((count?.failures ?? 0) + (this.uncounted.get(key) ?? 0) >= allowed) throw refusal(count?.secondsLeft ?? 1);
    }
  }

  /** Counts the attempt before it is judged, so that parallel guesses cannot pass the limit, and takes it back if right. */
  async attempt(allowances: Allowances, isRight: () => Promise<boolean>): Promise<boolean> {
    const keys = [...allowances.keys()];
    const exceeded = (await this.count(keys)).find(({ key, failures }) => failures > allowances.get(key)!);
    if (exceeded) throw refusal(exceeded.secondsLeft);
    if (!(await isRight())) return false;
    for (const key of keys) {
      await this.database.rows('UPDATE signin_failures SET failures = greatest(failures - 1, 0) WHERE key = $1', [key]);
    }
    return true;
  }

  async forgetExpired(): Promise<void> {
    await this.database.rows('DELETE FROM signin_failures WHERE until < now()');
  }

  private async count(keys: string[]): Promise<FailureCount[]> {
    this.adjustUncounted(keys, 1);
    try {
      return await this.database.rows<FailureCount>(
        `INSERT INTO signin_failures AS old SELECT unnest($1::text[]), 1, now() + make_interval(secs => $2)
         ON CONFLICT (key) DO UPDATE SET
           failures = CASE WHEN old.until > now() THEN old.failures + 1 ELSE 1 END,
           until = CASE WHEN old.until > now() AND old.failures > 0 THEN old.until ELSE excluded.until END
         RETURNING ${COUNT_COLUMNS}`,
        [keys, this.settings.get('signin.window.seconds')],
      );
    } finally {
      this.adjustUncounted(keys, -1);
    }
  }

  private adjustUncounted(keys: string[], by: number): void {
    for (const key of keys) {
      const attempts = (this.uncounted.get(key) ?? 0) + by;
      if (attempts > 0) this.uncounted.set(key, attempts);
      else this.uncounted.delete(key);
    }
  }
}

function refusal(retryAfterSeconds: number): Problem {
  return new Problem('too-many-attempts', `Too many failed sign-ins. Try again in ${retryAfterSeconds} seconds.`, {
    retryAfterSeconds,
  });
}
