import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { Sql } from '#libs/database';
import { Users } from '#libs/identity';
import { Jobs } from '#libs/jobs';
import { Journal, type Transaction } from '#libs/journal';
import { log, Problem, SYSTEM } from '#libs/platform';
import type { OutgoingMail } from '#libs/plugin-api';
import { RuntimeSettings } from '#libs/settings';
import { Mailer } from './mailer.js';

type Letter = Omit<OutgoingMail, 'to'> & { to: string };

const JOB = 'send-mail';
const isAddress = (recipient: string): boolean =>
  z.email({ pattern: z.regexes.unicodeEmail }).safeParse(recipient).success;

/** Mail that is sent at least once, as a job for each recipient, so that one failing mailbox affects nobody else. */
@Injectable()
export class Outbox {
  constructor(
    private readonly journal: Journal,
    private readonly mailer: Mailer,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly users: Users,
    jobs: Jobs,
  ) {
    jobs.handle<Letter>(JOB, (letter) => this.deliver(letter));
  }

  /** It goes out after the commit. Users without an address are left out, and so is everyone if there is no mail server. */
  queue(transaction: Pick<Transaction, 'enqueue'>, { to, subject, text, html }: OutgoingMail): void {
    for (const recipient of new Set([to].flat())) transaction.enqueue(JOB, { to: recipient, subject, text, html });
  }

  /** Unlike `queue`, it says so if the mail cannot arrive. */
  async send(mail: OutgoingMail): Promise<void> {
    if (!this.mailer.configured) throw new Problem('conflict', 'No mail can be sent, because mail.url is not set.');
    for (const recipient of [mail.to].flat()) {
      if (!(await this.addressOf(recipient))) {
        throw new Problem('bad-request', `"${recipient}" is neither a mail address nor an active user who has one.`);
      }
    }
    await this.journal.write(SYSTEM, (transaction) => Promise.resolve(this.queue(transaction, mail)));
  }

  /** For mail that will be queued, where a misspelt recipient would otherwise be passed over in silence. */
  async requireKnown(recipients: string[], sql?: Sql): Promise<void> {
    for (const recipient of recipients) {
      if (isAddress(recipient) || (await this.users.find(recipient, sql))) continue;
      throw new Problem('invalid-value', `"${recipient}" is neither a user nor a mail address.`);
    }
  }

  private async addressOf(recipient: string): Promise<string | undefined> {
    const user = await this.users.find(recipient);
    if (user && !user.active) return undefined;
    return user?.email ?? (isAddress(recipient) ? recipient : undefined);
  }

  private async deliver(letter: Letter): Promise<void> {
    await this.runtimeSettings.refresh();
    const to = this.mailer.configured && (await this.addressOf(letter.to));
    if (to) await this.mailer.send({ ...letter, to });
    else log.info({ to: letter.to }, 'A mail was not sent: mail.url is not set, or the user has no address');
  }
}
