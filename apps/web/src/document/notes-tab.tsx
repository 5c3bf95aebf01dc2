import { ActionIcon, Button, Group, Stack, Text, Textarea } from '@mantine/core';
import { MessageSquare, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, type Item, type Schemas } from '../api/client.js';
import { useList, useWrite } from '../api/queries.js';
import { at } from '../items/queries.js';
import { mayEdit } from '../items/traits.js';
import { useUser } from '../session/user.js';
import { confirm, DialogForm, openDialog } from '../shared/dialogs.js';
import { formatTime } from '../shared/format.js';
import { Empty, FormError } from '../shared/states.js';
import { t } from '../texts/index.js';
import { Entries } from './entries.js';

type Note = Schemas['Note'];

const NOTE = '/items/{id}/notes/{noteId}';
const TEXTAREA = { autosize: true, minRows: 2, maxRows: 12, maxLength: 10_000 };

function NewNote({ id }: { id: string }): ReactNode {
  const [text, setText] = useState('');
  const add = useWrite(() => api.POST('/items/{id}/notes', { ...at(id), body: { text } }), {
    inline: true,
    onSuccess: () => setText(''),
  });
  return (
    <form onSubmit={(event) => [event.preventDefault(), add.mutate()]}>
      <Stack gap="xs">
        <Textarea
          {...TEXTAREA}
          label={t.document.newNote}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <FormError error={add.error} />
        <Button type="submit" ml="auto" disabled={!text.trim()} loading={add.isPending}>
          {t.document.addNote}
        </Button>
      </Stack>
    </form>
  );
}

function NoteForm({ id, note }: { id: string; note: Note }): ReactNode {
  const [text, setText] = useState(note.text);
  const submit = (): Promise<unknown> => api.PATCH(NOTE, { params: { path: { id, noteId: note.id } }, body: { text } });
  return (
    <DialogForm action={t.common.save} submit={submit} disabled={!text.trim()}>
      <Textarea
        {...TEXTAREA}
        aria-label={t.document.editNote}
        value={text}
        onChange={({ target }) => setText(target.value)}
        data-autofocus
      />
    </DialogForm>
  );
}

export function NotesTab({ item }: { item: Item }): ReactNode {
  const { id } = item;
  const user = useUser();
  const editable = mayEdit(item, user.name);
  const list = useList(['notes', id], (cursor) =>
    api.GET('/items/{id}/notes', { params: { path: { id }, query: { cursor } } }),
  );
  const remove = ({ id: noteId }: Note): void =>
    confirm({
      title: t.document.deleteNote,
      text: t.document.deleteNoteWarning,
      action: t.common.delete,
      submit: () => api.DELETE(NOTE, { params: { path: { id, noteId } } }),
    });
  return (
    <>
      {editable && <NewNote id={id} />}
      <Entries list={list} empty={<Empty icon={MessageSquare} {...t.document.noNotes} />}>
        {(note) => (
          <li key={note.id}>
            <Group gap={2} wrap="nowrap" mih={28}>
              <Text size="xs" c="dimmed" mr="auto">
                {t.document.whenBy(formatTime(note.createdAt), note.author)}
              </Text>
              {editable && note.author === user.name && (
                <>
                  <ActionIcon
                    variant="subtle"
                    aria-label={t.document.editNote}
                    onClick={() => openDialog(t.document.editNote, <NoteForm id={id} note={note} />)}
                  >
                    <Pencil size={16} />
                  </ActionIcon>
                  <ActionIcon variant="subtle" aria-label={t.document.deleteNote} onClick={() => remove(note)}>
                    <Trash2 size={16} />
                  </ActionIcon>
                </>
              )}
            </Group>
            <Text size="sm" className="keep-lines" dir="auto">
              {note.text}
            </Text>
          </li>
        )}
      </Entries>
    </>
  );
}
