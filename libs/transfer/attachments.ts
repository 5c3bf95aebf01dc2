import { Injectable } from '@nestjs/common';
import { Problem, type Actor } from '#libs/platform';
import { checkedDescription, Items, ItemWriter, requireEditable } from '#libs/repository';
import { notesOf } from './drafts.js';
import { Originals } from './originals.js';
import type { Original } from './shapes.js';

/** Attachments come out of a mail's bytes, so what was said of them can follow only after its import. */
@Injectable()
export class Attachments {
  constructor(
    private readonly items: Items,
    private readonly originals: Originals,
    private readonly writer: ItemWriter,
  ) {}

  /** Leaves one alone that has been changed, by a person or by an earlier call. Gives what could not be carried over. */
  async describe(actor: Actor, id: string, remarks: Original): Promise<string[]> {
    const found = await this.items.get(actor, id, 'write');
    if (found.ancestors.at(0)?.type !== 'mail') throw new Problem('conflict', `${found.label} is not an attachment.`);
    const { original, losses } = await this.originals.fitOne(actor, remarks);
    await this.writer.write(actor, async (change) => {
      const item = await change.take(found.id, 'write');
      if (item.row.revision > 1) return;
      requireEditable(item, actor, undefined);
      const categories = original.categories!.map((category) => category.id!);
      const fields = {
        ...(await checkedDescription(change, { ...original, categories })),
        notes: notesOf(original, actor.name, change.now),
        properties: original.properties,
      };
      await change.update(item, fields, { action: 'item.updated', details: { imported: true } });
    });
    return losses;
  }
}
