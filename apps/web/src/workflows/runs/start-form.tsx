import { Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, apiUrl, bodyOf, type Schemas } from '../../api/client.js';
import { notify } from '../../shared/notify.js';
import { Loaded } from '../../shared/states.js';
import { WorkflowForm, type FormServices, type Submission } from '../../tasks/workflow-form.js';
import { start as texts } from '../../texts/tasks.js';

interface Props {
  workflow: Pick<Schemas['StartableWorkflow'], 'name' | 'description'>;
  itemId?: string;
}

/** The body of a dialog. */
export function StartForm({ workflow: { name, description }, itemId }: Props): ReactNode {
  const params = { path: { name }, query: { itemId } };
  const query = useQuery({
    queryKey: ['start-form', name, itemId],
    queryFn: () => bodyOf(api.GET('/workflows/{name}/form', { params })),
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

  const services: FormServices = {
    uploadAddress: (field, fileName) =>
      apiUrl(`/workflows/${encodeURIComponent(name)}/uploads/${encodeURIComponent(field)}`, { itemId, name: fileName }),
    async lookUp(question, signal) {
      const asking = { ...params, query: { itemId, ...question } };
      return (await bodyOf(api.GET('/workflows/{name}/suggestions', { params: asking, signal }))).items;
    },
    propose: (values) => bodyOf(api.POST('/workflows/{name}/autocomplete', { params, body: { values } })),
  };

  return (
    <Stack gap="sm">
      {description && (
        <Text size="sm" className="keep-lines">
          {description}
        </Text>
      )}
      <Loaded query={query}>
        {({ transitions, ...form }) => (
          <WorkflowForm label={name} action={texts.start} submit={start} {...{ form, transitions, services }} />
        )}
      </Loaded>
    </Stack>
  );
}
