import { Anchor, Group, Stack, Text } from '@mantine/core';
import { Download, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { apiUrl } from '../api/client.js';
import { form as texts } from '../texts/tasks.js';
import type { WorkflowField } from './queries.js';

/** Documents to download as they are, or as PDF to print. */
export function DocumentList({ field: { element, label, items = [] } }: { field: WorkflowField }): ReactNode {
  const Icon = element === 'print' ? Printer : Download;
  const addressOf = (id = ''): string =>
    apiUrl(`/items/${encodeURIComponent(id)}/${element === 'print' ? 'convert?format=pdf' : 'content'}`);
  return (
    <Stack gap={4} role="group" aria-label={label}>
      <Text size="sm" fw={500}>
        {label}
      </Text>
      {items.map(({ label, path, uuid }, index) => (
        <Group key={index} gap={6} wrap="nowrap">
          <Icon size={16} />
          <Anchor size="sm" href={addressOf(uuid)} download>
            {label || path}
          </Anchor>
        </Group>
      ))}
      {items.length === 0 && (
        <Text size="sm" c="dimmed">
          {texts.noDocuments}
        </Text>
      )}
    </Stack>
  );
}
