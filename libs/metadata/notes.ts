import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { isAdmin, Problem, type Actor } from '#libs/platform';
import { Items, ItemWriter, locateWhere, RepositoryHooks, requireMatch, requireNotTrashed } from '#libs/repository';
import type { IfMatch, IntentKind, ItemAction, Located, Note } from '#libs/repository';

/** Notes travel with every change to their item, which is why they are limited. */
const MAX_NOTES = 500;
const MAX_TOTAL_LENGTH = 100_000;

export const fitOnOneItem = (notes: readonly Pick<Note, 'text'>[]): boolean =>
  notes.length <= MAX_NOTES && notes.reduce((sum, { text }) => sum + text.length, 0) <= MAX_TOTAL_LENGTH;

function ownNote(item: Located, noteId: string, actor: Actor): Note {
  const note = item.row.notes.find(({ id }) => id === noteId);
  if (!note) throw new Problem('not-found', `${item.label} has no note ${noteId}.`);
  if (note.author !== actor.name && !isAdmin(actor)) throw new Problem('forbidden', `That note is ${note.author}'s.`);
  return note;
}

/** Remarks on an item. A lock does not keep them out, and each belongs to its author. */
@Injectable()
export class Notes {
  constructor(
    private readonly database: Database,
    private readonly hooks: RepositoryHooks,
    private readonly items: Items,
    private readonly writer: ItemWriter,
  ) {}

  /** By its id alone, among the items that the actor can read. */
  async find(actor: Actor, noteId: string): Promise<{ item: Located; note: Note } | undefined> {
    const wanted = JSON.stringify([{ id: noteId }]);
    const holders = await locateWhere(this.database, "WHERE notes <> '[]' AND notes @> $1", [wanted]);
    const item = holders.find((holder) => holder.allows(actor, 'read'));
    return item && { item, note: item.row.notes.find(({ id }) => id === noteId)! };
  }

  async add(actor: Actor, id: string, typed: string, ifMatch?: IfMatch): Promise<Note> {
    const noteId = randomUUID();
    const text = await this.review('note.add', actor, id, noteId, typed);
    return this.rewrite(actor, id, ifMatch, 'note.added', ({ row }, now) => {
      const note = { id: noteId, text, author: actor.name, createdAt: now, modifiedAt: now };
      return { note, notes: [...row.notes, note] };
    });
  }

  async change(actor: Actor, id: string, noteId: string, typed: string, ifMatch?: IfMatch): Promise<Note> {
    const text = await this.review('note.change', actor, id, noteId, typed);
    return this.rewrite(actor, id, ifMatch, 'note.changed', (item, modifiedAt) => {
      const note = { ...ownNote(item, noteId, actor), text, modifiedAt };
      return { note, notes: item.row.notes.map((other) => (other.id === noteId ? note : other)) };
    });
  }

  async remove(actor: Actor, id: string, noteId: string, ifMatch?: IfMatch): Promise<void> {
    await this.review('note.remove', actor, id, noteId, '');
    await this.rewrite(actor, id, ifMatch, 'note.removed', (item) => {
      const note = ownNote(item, noteId, actor);
      return { note, notes: item.row.notes.filter((other) => other !== note) };
    });
  }

  /** Gives the text as the before-hooks leave it. */
  private async review(kind: IntentKind, actor: Actor, id: string, noteId: string, typed: string): Promise<string> {
    if (!this.hooks.watches(kind)) return typed;
    const item = await this.items.get(actor, id, 'write');
    requireNotTrashed(item);
    const held = kind === 'note.add' ? undefined : ownNote(item, noteId, actor);
    const values = { noteId, noteText: kind === 'note.remove' ? held!.text : typed };
    return (await this.hooks.review({ kind, actor, type: item.row.type, item, values })).noteText;
  }

  private rewrite(
    actor: Actor,
    id: string,
    ifMatch: IfMatch,
    action: ItemAction,
    rewritten: (item: Located, now: string) => { note: Note; notes: Note[] },
  ): Promise<Note> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      requireNotTrashed(item);
      requireMatch(item, ifMatch);
      const { note, notes } = rewritten(item, change.now.toISOString());
      if (!fitOnOneItem(notes)) {
        throw new Problem(
          'too-large',
          `An item may have ${MAX_NOTES} notes, of ${MAX_TOTAL_LENGTH} characters in all.`,
        );
      }
      await change.update(item, { notes }, { action, details: { noteId: note.id } });
      return note;
    });
  }
}
