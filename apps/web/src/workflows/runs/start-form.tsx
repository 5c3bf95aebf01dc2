import { Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, apiUrl, bodyOf, type Schemas } from '../../api/client.js';
import { notify } from '../../shared/notify.js';
import { Loaded } from '../../shared/states.js';
import { WorkflowForm, type Submission } from '../../tasks/workflow-form.js';
import { start as texts } from '../../texts/tasks.js';

interface Props {
  workflow: Pick<Schemas['StartableWorkflow'], 'name' | 'description'>;
  itemId?: string;
}

/** The body of a dialog. */
export function StartForm({ workflow: { name, description }, itemId }: Props): ReactNode {
  const query = useQuery({
    queryKey: ['start-form', name, itemId],
    queryFn: () => bodyOf(api.GET('/workflows/{name}/form', { params: { path: { name }, query: { itemId } } })),
    gcTime: 0,
  });

  async function start({ values, transition }: Submission): Promise<void> {
    await api.POST('/workflows/{name}/runs', {
      params: { path: { name } },
      body: { itemId, variables: values, transition },
    });
    modals.closeAll();
    notify(texts.started(name));
  }

  const uploadAddress = (field: string, fileName: string): string =>
    apiUrl(`/workflows/${encodeURIComponent(name)}/uploads/${encodeURIComponent(field)}`, { itemId, name: fileName });

  return (
    <Stack gap="sm">
      {description && (
        <Text size="sm" className="keep-lines">
          {description}
        </Text>
      )}
      <Loaded query={query}>
        {({ transitions, ...form }) => (
          <WorkflowForm label={name} action={texts.start} submit={start} {...{ form, transitions, uploadAddress }} />
        )}
      </Loaded>
    </Stack>
  );
}
