import { FileInput, NativeSelect, Progress, Textarea } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Paperclip } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { api, apiUrl, bodyOf, type Item } from '../api/client.js';
import { hasCode } from '../api/errors.js';
import { useAncestors } from '../items/queries.js';
import { mayEdit } from '../items/traits.js';
import { useUser } from '../session/user.js';
import { DialogForm, openDialog } from '../shared/dialogs.js';
import { t } from '../texts/index.js';
import { sendFile } from '../upload/send-file.js';

/** An attachment's bytes belong to its mail. */
export function useMayReplace(item: Item): boolean {
  const parent = useAncestors(item.id).data?.at(-1);
  return mayEdit(item, useUser().name) && parent?.type !== 'mail';
}

function VersionForm({ item, action }: { item: Item; action: string }): ReactNode {
  const [file, setFile] = useState<File | null>(null);
  const [comment, setComment] = useState('');
  const [increment, setIncrement] = useState('');
  const numbering = useQuery({ queryKey: ['version-numbering'], queryFn: () => bodyOf(api.GET('/version-numbering')) });
  const increments = numbering.data?.increments ?? [];
  const [fraction, setFraction] = useState<number>();
  const sending = useRef<AbortController>(undefined);
  useEffect(() => () => sending.current?.abort(), []);

  async function submit(): Promise<void> {
    const [method, path] = item.lock?.checkedOut ? (['POST', 'checkin'] as const) : (['PUT', 'content'] as const);
    const { signal } = (sending.current = new AbortController());
    // Keeps a second attempt from adding the version twice, and this one from burying a colleague's.
    const headers = { 'if-match': `"${item.sha256}"` };
    try {
      await sendFile(method, apiUrl(`/items/${item.id}/${path}`, { comment, increment }), file!, {
        onProgress: setFraction,
        signal,
        headers,
      });
    } catch (error) {
      throw hasCode(error, 'precondition-failed') ? new Error(t.document.newerVersion) : error;
    } finally {
      setFraction(undefined);
    }
  }

  return (
    <DialogForm action={action} submit={submit} disabled={!file}>
      <FileInput
        label={t.document.file}
        placeholder={t.document.chooseFile}
        leftSection={<Paperclip size={16} />}
        leftSectionPointerEvents="none"
        value={file}
        onChange={setFile}
        data-autofocus
      />
      <Textarea
        label={t.document.comment}
        value={comment}
        onChange={({ target }) => setComment(target.value)}
        maxLength={1000}
      />
      {increments.length > 0 && (
        <NativeSelect
          label={t.document.increment}
          data={(['', ...increments] as const).map((value) => ({
            value,
            label: t.document.increments[value || 'usual'],
          }))}
          value={increment}
          onChange={({ target }) => setIncrement(target.value)}
        />
      )}
      {fraction !== undefined && <Progress value={fraction * 100} aria-label={t.upload.title} />}
    </DialogForm>
  );
}

export function askForVersion(item: Item): void {
  const [title, action] = item.lock?.checkedOut
    ? [t.document.checkIn, t.document.checkIn]
    : [t.document.addVersion, t.document.upload];
  openDialog(title, <VersionForm item={item} action={action} />);
}
