import { Injectable } from '@nestjs/common';
import { Datastore } from '#libs/datastore';
import { Journal } from '#libs/journal';
import { Mailer } from '#libs/notices';
import { errorMessage, Problem, Settings, type Actor } from '#libs/platform';
import { requireContent, requireRoomFor, type Located } from '#libs/repository';
import { Mails, nameForMail } from './mails.js';

const MAX_RECIPIENTS = 100;
const MAX_ATTACHED_BYTES = 25 * 2 ** 20;

export interface Letter {
  to: string[];
  cc?: string[];
  bcc?: string[];
  replyTo?: string;
  subject: string;
  html: string;
  /** Documents that the sender can read. */
  attached?: Located[];
  /** The folder that gets a copy. */
  filedIn?: Located;
}

/** Sends a user's mail while they wait, so that they hear of a refusal. */
@Injectable()
export class MailSender {
  constructor(
    private readonly datastore: Datastore,
    private readonly journal: Journal,
    private readonly mailer: Mailer,
    private readonly mails: Mails,
    private readonly settings: Settings,
  ) {}

  async send(actor: Actor, { attached = [], filedIn, ...letter }: Letter): Promise<void> {
    if (!this.mailer.configured) throw new Problem('conflict', 'No mail can be sent, because mail.url is not set.');
    const recipients = [letter.to, letter.cc ?? [], letter.bcc ?? []].flat();
    if (recipients.length === 0 || recipients.length > MAX_RECIPIENTS) {
      throw new Problem('bad-request', `A mail needs from 1 to ${MAX_RECIPIENTS} recipients.`);
    }
    if (filedIn) requireRoomFor(filedIn.require(actor, 'write'), 'mail');
    const mail = { ...letter, from: this.settings.get('mail.from'), attachments: await this.bytesOf(attached) };

    const refused = await this.mailer.deliver(mail).catch((cause: unknown) => {
      throw new Problem('conflict', `The mail server did not take the mail: ${errorMessage(cause)}`, { cause });
    });
    const details = { recipients, attached: attached.map(({ label }) => label) };
    await this.journal.write(actor, (transaction) =>
      Promise.resolve(transaction.audit('mail.sent', { subject: letter.subject, details })),
    );
    if (filedIn) await this.mails.create(actor, filedIn, nameForMail(letter.subject), mail);
    if (refused.length > 0) {
      throw new Problem('conflict', `The mail was sent, but the mail server refused ${refused.join(', ')}.`);
    }
  }

  private bytesOf(attached: Located[]): Promise<{ filename: string; contentType: string; content: Buffer }[]> {
    if (attached.reduce((sum, { row }) => sum + (row.size ?? 0), 0) > MAX_ATTACHED_BYTES) {
      throw new Problem('too-large', `The attachments of a mail may have ${MAX_ATTACHED_BYTES} bytes in all.`);
    }
    return Promise.all(
      attached.map(async (item) => ({
        filename: item.row.name,
        contentType: item.row.mimeType!,
        content: await this.datastore.blobs.read(requireContent(item)),
      })),
    );
  }
}
