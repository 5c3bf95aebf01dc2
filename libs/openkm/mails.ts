import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import MailComposer from 'nodemailer/lib/mail-composer';
import { Datastore } from '#libs/datastore';
import { detectType } from '#libs/extractors';
import { log, Problem, type Actor } from '#libs/platform';
import { PreviewCache } from '#libs/previews';
import { Documents, Items, mendedName, type Located, type MailHeaders, type Upload } from '#libs/repository';
import { FileReader, type LooseFile } from './file-reader.js';
import { cleanName, whenTaken } from './places.js';

const READING_PATIENCE_MS = 30_000;
const SUBJECT_IN_NAME = 200;

export type MailText = MailHeaders & { content: string; mimeType: 'text/plain' | 'text/html' };

/** Subjects repeat, so the name starts with something that does not. */
export const nameForMail = (subject: string, extension = 'eml'): string =>
  mendedName(`${randomBytes(4).toString('hex')}-${cleanName(subject).slice(0, SUBJECT_IN_NAME)}.${extension}`);

/** Mails as OpenKM has them: fields and a body. Chancery keeps each as a message. */
@Injectable()
export class Mails {
  constructor(
    private readonly cache: PreviewCache,
    private readonly datastore: Datastore,
    private readonly documents: Documents,
    private readonly items: Items,
    private readonly reader: FileReader,
  ) {}

  /** Undefined for a mail that cannot be read. */
  async textOf({ row }: Located): Promise<MailText | undefined> {
    // Not by its own name, which may have been changed to that of another type.
    const name = row.mimeType === 'message/rfc822' ? 'mail.eml' : 'mail.msg';
    const file = { path: this.datastore.blobs.pathOf(row.sha256!), name };
    try {
      const path = await this.cache.obtain(row.sha256!, 'mail.json', async (output) =>
        writeFile(output, JSON.stringify((await this.read(file)) ?? null)),
      );
      return (JSON.parse(await readFile(path, 'utf8')) as MailText | null) ?? undefined;
    } catch (err) {
      log.warn({ err, id: row.id }, "A mail's body could not be read");
      return undefined;
    }
  }

  async create(
    actor: Actor,
    parent: Located,
    name: string,
    fields: SendMailOptions,
    receivedAt?: Date,
  ): Promise<Located> {
    const composed = new MailComposer({ ...fields, disableFileAccess: true, disableUrlAccess: true }).compile();
    composed.keepBcc = true;
    const bytes = await composed.build();
    if ((await detectType(bytes, name, bytes.length)) !== 'message/rfc822') {
      throw new Problem(
        'invalid-name',
        `A mail cannot be named "${name}": that ending stands for another type of file.`,
      );
    }
    return this.store(actor, parent, name, { bytes: [bytes] }, receivedAt);
  }

  async import(actor: Actor, parent: Located, path: string, extension: 'eml' | 'msg'): Promise<Located> {
    const text = await this.read({ path, name: `mail.${extension}` });
    if (!text) throw new Problem('unsupported-media-type', `The content is no readable .${extension} mail.`);
    return this.store(actor, parent, nameForMail(text.subject, extension), { bytes: createReadStream(path) });
  }

  private async read(file: LooseFile): Promise<MailText | undefined> {
    const result = await this.reader.read(file);
    if (result.state !== 'done' || !result.mail) return undefined;
    const { from, to, cc, bcc, replyTo, subject, sentAt, messageId, text, html } = result.mail;
    const [content, mimeType] = html ? ([html, 'text/html'] as const) : ([text, 'text/plain'] as const);
    return { from, to, cc, bcc, replyTo, subject, sentAt, messageId, content: content.trimEnd(), mimeType };
  }

  /** Waits until the attachments are there, because programs ask for them next. */
  private async store(actor: Actor, parent: Located, name: string, upload: Upload, createdAt?: Date): Promise<Located> {
    const place = { space: parent.root.space, within: parent.id, names: [name] };
    const initial = createdAt && { createdAt: createdAt.toISOString() };
    let { item } = await this.documents
      .putAtPath(actor, place, upload, { onlyNew: true, initial })
      .catch(whenTaken(parent, name));
    const deadline = Date.now() + READING_PATIENCE_MS;
    for (let pauseMs = 20; item.row.extractionState === 'pending' && Date.now() < deadline; pauseMs *= 1.2) {
      await sleep(pauseMs);
      item = await this.items.get(actor, item.id);
    }
    return item;
  }
}
