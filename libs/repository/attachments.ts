import { Injectable } from '@nestjs/common';
import { Problem, type Actor } from '#libs/platform';
import { ContentIntake, type Upload } from './content-intake.js';
import { checkedDescription } from './descriptions.js';
import { requireEditable, requireUnlocked } from './guards.js';
import { RepositoryHooks } from './hooks.js';
import type { ItemTransaction } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import { notFound, type Located } from './located.js';
import { checkDepth, checkedName } from './names.js';
import { requireFreeName } from './tree.js';
import { UploadReview } from './upload-review.js';
import { recordVersions } from './version-rows.js';

function requireReadMail(mail: Located, actor: Actor): void {
  if (!mail.row.mail) throw new Problem('conflict', `${mail.label} is no mail, or has not been read yet.`);
  requireEditable(mail, actor, undefined);
}

/** Changes the documents under a mail. The mail's own bytes stay as they arrived. */
@Injectable()
export class Attachments {
  constructor(
    private readonly hooks: RepositoryHooks,
    private readonly intake: ContentIntake,
    private readonly items: Items,
    private readonly review: UploadReview,
    private readonly writer: ItemWriter,
  ) {}

  async add(actor: Actor, mailId: string, typedName: string, upload: Upload): Promise<Located> {
    const found = await this.items.get(actor, mailId, 'write');
    requireReadMail(found, actor);
    checkDepth(found.depth + 1);
    const { content, amendments } = await this.review.take(actor, found, [checkedName(typedName)], upload);
    const name = checkedName(amendments.document.name ?? typedName);
    return this.writer.write(actor, async (change) => {
      const mail = await this.takeMail(change, found.id);
      await requireFreeName(change, mail.id, name);
      await this.intake.confirm(content);
      const described = await checkedDescription(change, amendments.document);
      const item = change.draft(mail, { ...content, ...described, name, version: change.firstVersion });
      await change.insert([item]);
      await recordVersions(change, [item]);
      return item;
    });
  }

  /** For good: an attachment has no way back from the trash. */
  async remove(actor: Actor, mailId: string, id: string): Promise<void> {
    const found = await this.items.get(actor, id, 'delete');
    if (found.row.parentId !== mailId) throw notFound(`${id} in the mail ${mailId}`);
    await this.hooks.review({ kind: 'purge', actor, type: found.row.type, item: found, values: {} });
    await this.writer.write(actor, async (change) => {
      await this.takeMail(change, mailId);
      const item = await change.take(id, 'delete');
      requireUnlocked(item, actor);
      await change.purge(item);
    });
  }

  private async takeMail(change: ItemTransaction, id: string): Promise<Located> {
    const item = await change.take(id, 'write');
    requireReadMail(item, change.actor);
    const mail = { ...item.row.mail!, attachmentsChanged: true };
    return change.update(item, { mail }, { action: 'item.updated', details: { fields: ['attachments'] } });
  }
}
