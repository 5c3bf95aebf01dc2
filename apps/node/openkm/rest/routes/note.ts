import { z } from 'zod';
import { OkmException, PathNotFound } from '#libs/openkm';
import type { Located, Note } from '#libs/repository';
import { bean, list } from '../answers.js';
import { noteBean } from '../node-beans.js';
import { required, text } from '../parameters.js';
import { route, type Call, type Route } from '../route.js';
import { routesOn } from './nodes.js';

const on = routesOn('node');
const noteText = required(z.string().trim().min(1).max(10_000));

async function noteWith(noteId: string, { actor, notes }: Call): Promise<{ item: Located; note: Note }> {
  const found = await notes.find(actor, noteId);
  if (!found) throw new PathNotFound(noteId);
  return found;
}

export const NOTE_ROUTES: Route[] = [
  on('POST note/add', { body: 'raw', takes: { body: noteText }, gives: bean('note') }, async ({ id }, call, { body }) =>
    noteBean(await call.notes.add(call.actor, id, body)),
  ),
  on('GET note/list', { gives: list('noteList', 'note') }, ({ row }) => row.notes.map(noteBean)),
  route('GET note/get', { takes: { noteId: text }, gives: bean('note') }, async ({ noteId }, call) =>
    noteBean((await noteWith(noteId, call)).note),
  ),
  route('PUT note/set', { body: 'raw', takes: { noteId: text, body: noteText } }, async ({ noteId, body }, call) => {
    const { item, note } = await noteWith(noteId, call);
    if (note.author !== call.actor.name) throw new OkmException('AccessDenied', `That note is ${note.author}'s.`);
    await call.notes.change(call.actor, item.id, note.id, body);
  }),
  route('DELETE note/delete', { takes: { noteId: text } }, async ({ noteId }, call) => {
    const { item, note } = await noteWith(noteId, call);
    await call.notes.remove(call.actor, item.id, note.id);
  }),
];
