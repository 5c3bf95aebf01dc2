import { Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, bodyOf } from '../../api/client.js';
import { FormError, Loading } from '../../shared/states.js';
import { WorkflowForm } from '../../tasks/workflow-form.js';
import { task } from '../../texts/tasks.js';
import { builder as texts } from '../../texts/workflows.js';

const DELAY_MS = 250;

/** The server reads the XML, and the task page's own component draws it. */
export function FormPreview({ xml, transitions }: { xml: string; transitions: string[] }): ReactNode {
  const [form] = useDebouncedValue(xml.trim() || '<workflow-form/>', DELAY_MS);
  const [outcome, setOutcome] = useState('');
  const { data, error } = useQuery({
    queryKey: ['form-preview', form],
    queryFn: ({ signal }) => bodyOf(api.POST('/workflows/preview-form', { body: { form }, signal })),
    placeholderData: keepPreviousData,
    gcTime: 10_000,
  });
  if (error) return <FormError error={error} />;
  if (!data) return <Loading />;
  return (
    <>
      <WorkflowForm
        label={texts.preview}
        action={task.complete}
        form={data}
        transitions={transitions}
        submit={({ transition }) => Promise.resolve(setOutcome(texts.wouldTake(transition)))}
      />
      <Text size="xs" c="dimmed" role="status" mt="xs">
        {outcome}
      </Text>
    </>
  );
}
