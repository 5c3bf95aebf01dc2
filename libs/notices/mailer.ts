import { Injectable } from '@nestjs/common';
import { createTransport, type SendMailOptions } from 'nodemailer';
import { log, Settings } from '#libs/platform';

const TIMEOUT_MS = 20_000;

/** Sends mail through the server that `mail.url` names. */
@Injectable()
export class Mailer {
  constructor(private readonly settings: Settings) {}

  get configured(): boolean {
    return Boolean(this.settings.get('mail.url'));
  }

  /** Throws when trying again may help, but not when the server refuses the recipient for good. */
  async send(mail: { to: string; subject: string; text?: string; html?: string }): Promise<void> {
    const headers = { 'Auto-Submitted': 'auto-generated' };
    try {
      await this.deliver({ ...mail, headers });
    } catch (err) {
      const { command, responseCode = 0 } = err as { command?: string; responseCode?: number };
      if (command !== 'RCPT TO' || responseCode < 500) throw err;
      log.warn({ err }, 'The mail server refused a recipient');
    }
  }

  /** Hands the mail to the server once. Returns the recipients that it refused, unless it refused all. */
  async deliver(mail: SendMailOptions): Promise<string[]> {
    const url = new URL(this.settings.get('mail.url')!);
    for (const limit of ['connectionTimeout', 'greetingTimeout', 'socketTimeout']) {
      if (!url.searchParams.has(limit)) url.searchParams.set(limit, String(TIMEOUT_MS));
    }
    const transport = createTransport(url.href);
    try {
      return (await transport.sendMail({ ...mail, from: this.settings.get('mail.from') })).rejected ?? [];
    } finally {
      transport.close();
    }
  }
}
