import { FileInput, Progress } from '@mantine/core';
import { Paperclip } from 'lucide-react';
import type { ReactNode } from 'react';
import { hasValidator } from '../items/property-definitions.js';
import { form as texts } from '../texts/tasks.js';
import type { WorkflowField } from './queries.js';

interface Props {
  field: WorkflowField;
  file: File | null;
  onChange: (file: File | null) => void;
  /** From 0 to 1, while the file is being sent. */
  progress?: number;
  fault?: string;
  readOnly?: boolean;
}

export function UploadField({ field, file, onChange, progress, fault, readOnly }: Props): ReactNode {
  return (
    <div>
      <FileInput
        label={field.label}
        description={field.type === 'update' && texts.newVersion}
        placeholder={texts.chooseFile}
        leftSection={<Paperclip size={16} />}
        leftSectionPointerEvents="none"
        withAsterisk={hasValidator(field, 'req')}
        disabled={readOnly || field.readonly}
        clearable
        clearButtonProps={{ 'aria-label': texts.removeFile(field.label) }}
        error={fault}
        value={file}
        onChange={onChange}
      />
      {progress !== undefined && <Progress mt={4} size="xs" value={progress * 100} aria-label={texts.sending} />}
    </div>
  );
}
