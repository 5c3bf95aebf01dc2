import { createHmac, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { hash, verify } from '@node-rs/argon2';
import { Database, Installation } from '#libs/database';
import { Journal } from '#libs/journal';
import { batchReads, nameKey, Problem } from '#libs/platform';
import type { User } from './entities.js';
import { SigninCache } from './signin-cache.js';
import { failureCountsSql, SigninLimiter, type Allowances, type FailureCount } from './signin-limiter.js';

const MAX_NAME_LENGTH = 200;

/** The same password typed on a Mac and on Windows can differ in Unicode form. */
export const hashPassword = (password: string): Promise<string> => hash(password.normalize('NFC'));

/** Checks passwords. The account is read anew each time, so a change holds on every node at once. */
@Injectable()
export class Passwords {
  private readonly checksUnderWay = new Map<string, Promise<boolean>>();
  /** Checked in place of a missing account's, so that the answer takes as long. */
  private readonly decoyHash = hashPassword(randomUUID());
  /** An unknown or deactivated account is a row of nulls. */
  private readonly account = batchReads((asked: { account: string; counted: string[] }[]) =>
    this.database.rows<User & { counts: FailureCount[] }>(
      `SELECT found.*, (${failureCountsSql('counted')}) AS counts
       FROM ROWS FROM (json_to_recordset($1) AS (account text, counted text[])) WITH ORDINALITY AS asked(account, counted, n)
       LEFT JOIN LATERAL (SELECT * FROM users WHERE name_key = account AND active LIMIT 1) found ON true ORDER BY n`,
      [JSON.stringify(asked)],
    ),
  );

  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly installation: Installation,
    private readonly cache: SigninCache,
    private readonly limiter: SigninLimiter,
  ) {}

  async verify(typedName: string, password: string, address: string): Promise<User> {
    const name = typedName.slice(0, MAX_NAME_LENGTH).replaceAll('\0', '\uFFFD').toWellFormed();
    const allowances = this.limiter.allowances(name, address);
    const { counts, ...user } = await this.account({ account: nameKey(name), counted: [...allowances.keys()] });
    const stored = user.passwordHash ?? (await this.decoyHash);
    const key = createHmac('sha256', this.installation.secret)
      .update(`${stored}\0${name}\0${password}`)
      .digest('base64url');

    // A client that opens many connections at once makes one attempt, not many.
    let check = this.checksUnderWay.get(key);
    if (!check) {
      this.limiter.check(allowances, counts);
      if (this.cache.knowsLocally(key)) return user;
      check = this.check(key, allowances, () => verify(stored, password.normalize('NFC'))).finally(() =>
        this.checksUnderWay.delete(key),
      );
      this.checksUnderWay.set(key, check);
    }
    if (await check) return user;
    // Only for real accounts: people type their password into the name field.
    if (user.name) await this.auditFailure(user.name, address);
    throw new Problem('unauthenticated', 'The user name or the password is wrong.');
  }

  private async check(key: string, allowances: Allowances, matches: () => Promise<boolean>): Promise<boolean> {
    const right = await this.limiter.attempt(allowances, async () => (await this.cache.knows(key)) || matches());
    if (right) this.cache.remember(key);
    return right;
  }

  private auditFailure(name: string, address: string): Promise<void> {
    return this.journal.write({ name, roles: [], address }, (transaction) =>
      Promise.resolve(transaction.audit('signin.failed', { subject: name })),
    );
  }
}
