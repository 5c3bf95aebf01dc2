import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { isAdmin, Problem, type Actor } from '#libs/platform';
import { ItemWriter, requireMatch, requireNotTrashed } from '#libs/repository';
import type { IfMatch, ItemAction, Located, Note } from '#libs/repository';

/** Notes travel with every change to their item, which is why they are limited. */
const MAX_NOTES = 500;
const MAX_TOTAL_LENGTH = 100_000;

function ownNote(item: Located, noteId: string, actor: Actor): Note {
  const note = item.row.notes.find(({ id }) => id === noteId);
  if (!note) throw new Problem('not-found', `${item.label} has no note ${noteId}.`);
  if (note.author !== actor.name && !isAdmin(actor)) throw new Problem('forbidden', `That note is ${note.author}'s.`);
  return note;
}

/** Remarks on an item. A lock does not keep them out, and each belongs to its author. */
@Injectable()
export class Notes {
  constructor(private readonly writer: ItemWriter) {}

  async add(actor: Actor, id: string, text: string, ifMatch?: IfMatch): Promise<Note> {
    const notes = await this.rewrite(actor, id, ifMatch, 'note.added', ({ row }, now) => [
      ...row.notes,
      { id: randomUUID(), text, author: actor.name, createdAt: now, modifiedAt: now },
    ]);
    return notes.at(-1)!;
  }

  async change(actor: Actor, id: string, noteId: string, text: string, ifMatch?: IfMatch): Promise<Note> {
    const notes = await this.rewrite(actor, id, ifMatch, 'note.changed', (item, modifiedAt) => {
      const own = ownNote(item, noteId, actor);
      return item.row.notes.map((note) => (note === own ? { ...note, text, modifiedAt } : note));
    });
    return notes.find((note) => note.id === noteId)!;
  }

  async remove(actor: Actor, id: string, noteId: string, ifMatch?: IfMatch): Promise<void> {
    await this.rewrite(actor, id, ifMatch, 'note.removed', (item) => {
      const own = ownNote(item, noteId, actor);
      return item.row.notes.filter((note) => note !== own);
    });
  }

  private rewrite(
    actor: Actor,
    id: string,
    ifMatch: IfMatch,
    action: ItemAction,
    notesOf: (item: Located, now: string) => Note[],
  ): Promise<Note[]> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      requireNotTrashed(item);
      requireMatch(item, ifMatch);
      const notes = notesOf(item, change.now.toISOString());
      if (notes.length > MAX_NOTES || notes.reduce((sum, { text }) => sum + text.length, 0) > MAX_TOTAL_LENGTH) {
        throw new Problem(
          'too-large',
          `An item may have ${MAX_NOTES} notes, of ${MAX_TOTAL_LENGTH} characters in all.`,
        );
      }
      await change.update(item, { notes }, { action });
      return notes;
    });
  }
}
