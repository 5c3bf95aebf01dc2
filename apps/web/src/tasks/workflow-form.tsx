import { Stack } from '@mantine/core';
import { useRef, useState, type ReactNode } from 'react';
import type { Item, Schemas } from '../api/client.js';
import { useWrite } from '../api/queries.js';
import { FormAids } from '../forms/form-aids.js';
import { FormFields, showsFaults } from '../forms/form-fields.js';
import { editableValues, type LookUp, type Values } from '../forms/values.js';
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

export interface FormServices {
  uploadAddress: (field: string, fileName: string) => string;
  lookUp: LookUp;
  propose: (values: Values) => Promise<{ values: Values }>;
}

interface Props {
  label: string;
  form: Schemas['WorkflowForm'];
  transitions: string[];
  /** The label of the button, if the form has none and there is no choice of transitions. */
  action: string;
  submit: (submission: Submission) => Promise<unknown>;
  /** A preview has none. */
  services?: FormServices;
  /** Called when the user changes something. */
  onChange?: () => void;
  readOnly?: boolean;
}

/** The form of a task or of a start. Files are sent when a button is pressed, so a form that is given up stores none. */
export function WorkflowForm({ label, form, transitions, action, readOnly, services, ...props }: Props): ReactNode {
  const [changes, setChanges] = useState<Values>({});
  const [files, setFiles] = useState<Record<string, File | null>>({});
  const [progress, setProgress] = useState<Record<string, number | undefined>>({});
  /** By field. A file is not sent again after another field was refused. */
  const stored = useRef(new Map<string, { file: File; id: string }>());

  const shown: Values = { ...form.values, ...changes };
  const entered = (): Values => editableValues(form.fields, shown);

  function change(changed: Values): void {
    setChanges((before) => ({ ...before, ...changed }));
    props.onChange?.();
  }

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
      const values = entered();
      for (const [field, file] of Object.entries(files)) {
        if (file && services) values[field] = await upload(field, file, services.uploadAddress(field, file.name));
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
        {services && (
          <FormAids {...{ form, readOnly }} complete={() => services.propose(entered())} onChange={change} />
        )}
        <FormFields
          fields={form.fields}
          values={shown}
          lookUp={services?.lookUp}
          onChange={change}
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
