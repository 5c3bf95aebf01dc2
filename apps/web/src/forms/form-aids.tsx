import { Alert, Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { TriangleAlert, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.js';
import { notify, notifyFailure } from '../shared/notify.js';
import { t } from '../texts/index.js';
import type { Values } from './values.js';

export type PreparedForm = Omit<Schemas['PreparedForm'], 'values'> & { values: Values };

interface Props {
  form: PreparedForm;
  readOnly?: boolean;
  /** Asks the server for proposals. */
  complete: () => Promise<{ values: Values }>;
  onChange: (changes: Values) => void;
}

/** What a form's plugins add above its fields: their failures, and the button that has values proposed. */
export function FormAids({ form, readOnly, complete, onChange }: Props): ReactNode {
  const completion = useMutation({
    mutationFn: complete,
    onError: notifyFailure,
    onSuccess({ values }) {
      const isOpen = (name: string): boolean => form.fields.some((field) => field.name === name && !field.readonly);
      const filled = Object.entries(values).filter(([name]) => isOpen(name));
      onChange(Object.fromEntries(filled));
      notify(t.forms.completed(filled.length));
    },
  });
  return (
    <>
      {form.warnings.map((warning) => (
        <Alert key={warning} color="yellow" icon={<TriangleAlert size={18} />} p="sm" className="wrap-anywhere">
          {warning}
        </Alert>
      ))}
      {form.autocomplete && !readOnly && (
        <Button
          variant="default"
          size="xs"
          mr="auto"
          leftSection={<WandSparkles size={14} />}
          loading={completion.isPending}
          onClick={() => completion.mutate()}
        >
          {t.forms.complete}
        </Button>
      )}
    </>
  );
}
