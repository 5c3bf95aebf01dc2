import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Notes } from '#libs/metadata';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { Items, type IfMatch, type Note } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { IfMatchTags } from '../http/request-input.js';
import { pageOf, paging, timestamp, type Paging } from './shapes.js';

const note = z
  .object({ id: z.uuid(), text: z.string(), author: z.string(), createdAt: timestamp, modifiedAt: timestamp })
  .meta({ id: 'Note' });
const writing = z.strictObject({ text: z.string().trim().min(1).max(10_000) });
type Writing = z.infer<typeof writing>;

@ApiTags('Notes')
@Controller('items/:id/notes')
export class NotesController {
  constructor(
    private readonly items: Items,
    private readonly notes: Notes,
  ) {}

  @Endpoint('GET /', { access: 'user', summary: "An item's notes, the newest first", returns: pageOf(note) })
  async list(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: paging }) query: Paging,
  ): Promise<Page<Note>> {
    return pageOfList((await this.items.get(actor, id)).row.notes.toReversed(), query);
  }

  @Endpoint('POST /', { access: 'user', summary: 'Add a note', returns: note, status: 201 })
  add(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: writing }) { text }: Writing,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<Note> {
    return this.notes.add(actor, id, text, ifMatch);
  }

  @Endpoint('PATCH :noteId', { access: 'user', summary: "Change one of the caller's notes", returns: note })
  change(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('noteId') noteId: string,
    @Body({ schema: writing }) { text }: Writing,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<Note> {
    return this.notes.change(actor, id, noteId, text, ifMatch);
  }

  @Endpoint('DELETE :noteId', { access: 'user', summary: "Delete one of the caller's notes" })
  remove(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('noteId') noteId: string,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<void> {
    return this.notes.remove(actor, id, noteId, ifMatch);
  }
}
