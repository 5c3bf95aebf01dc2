import { Stack } from '@mantine/core';
import { useRef, useState, type ReactNode } from 'react';
import type { Item, Schemas } from '../api/client.js';
import { useWrite } from '../api/queries.js';
import { FormFields, showsFaults } from '../forms/form-fields.js';
import type { Values } from '../forms/values.js';
import { FormError } from '../shared/states.js';
import { sendFile } from '../upload/send-file.js';
import { DocumentList } from './document-list.js';
import { buttonsOf, FormButtons } from './form-buttons.js';
import type { WorkflowField } from './queries.js';
import { UploadField } from './upload-field.js';

export interface Submission {
  values: Values;
  transition?: string;
}

interface Props {
  label: string;
  form: Schemas['WorkflowForm'];
  transitions: string[];
  /** The label of the button, if the form has none and there is no choice of transitions. */
  action: string;
  submit: (submission: Submission) => Promise<unknown>;
  /** Where an upload field's file goes. Without it, no file is sent. */
  uploadAddress?: (field: string, fileName: string) => string;
  /** Called when the user changes something. */
  onChange?: () => void;
  readOnly?: boolean;
}

/** The form of a task or of a start. Files are sent when a button is pressed, so a form that is given up stores none. */
export function WorkflowForm({ label, form, transitions, action, readOnly, ...props }: Props): ReactNode {
  const [changes, setChanges] = useState<Values>({});
  const [files, setFiles] = useState<Record<string, File | null>>({});
  const [progress, setProgress] = useState<Record<string, number | undefined>>({});
  /** By field. A file is not sent again after another field was refused. */
  const stored = useRef(new Map<string, { file: File; id: string }>());

  async function upload(field: string, file: File, address: string): Promise<string> {
    const earlier = stored.current.get(field);
    if (earlier?.file === file) return earlier.id;
    const onProgress = (fraction?: number): void => setProgress({ [field]: fraction });
    const { id } = JSON.parse(await sendFile('PUT', address, file, { onProgress }).finally(onProgress)) as Item;
    stored.current.set(field, { file, id });
    return id;
  }

  const write = useWrite(
    async (transition: string | undefined) => {
      const values: Values = { ...form.values, ...changes };
      for (const [field, file] of Object.entries(files)) {
        if (file && props.uploadAddress)
          values[field] = await upload(field, file, props.uploadAddress(field, file.name));
      }
      await props.submit({ values, transition });
    },
    { inline: true },
  );

  function drawOther(field: WorkflowField, fault: string | undefined): ReactNode {
    const { element, name } = field;
    if (element === 'download' || element === 'print') return <DocumentList field={field} />;
    if (element !== 'upload') return null;
    return (
      <UploadField
        {...{ field, fault, readOnly }}
        file={files[name] ?? null}
        progress={progress[name]}
        onChange={(file) => [setFiles({ ...files, [name]: file }), props.onChange?.()]}
      />
    );
  }

  // Enter in a field submits nothing: which button it would press is too weighty to guess.
  return (
    <form aria-label={label} noValidate onSubmit={(event) => event.preventDefault()}>
      <Stack gap="sm" className="wrap-anywhere">
        <FormFields
          fields={form.fields}
          values={{ ...form.values, ...changes }}
          onChange={(changed) => [setChanges((before) => ({ ...before, ...changed })), props.onChange?.()]}
          readOnly={readOnly}
          error={write.error}
          renderOther={drawOther}
        />
        {!showsFaults(form.fields, write.error) && <FormError error={write.error} />}
        {!readOnly && (
          <FormButtons
            buttons={buttonsOf(form.fields, transitions, action)}
            isBusy={write.isPending}
            onPress={({ transition }) => write.mutate(transition)}
          />
        )}
      </Stack>
    </form>
  );
}
