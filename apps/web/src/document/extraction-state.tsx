import { Badge, Button, Group, Text } from '@mantine/core';
import { useDidUpdate } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { api, type Item } from '../api/client.js';
import { refresh, useWrite } from '../api/queries.js';
import { at } from '../items/queries.js';
import { isAdmin, useUser } from '../session/user.js';
import { t } from '../texts/index.js';

const COLOURS = { pending: 'indigo', done: 'green', encrypted: 'yellow', unsupported: 'gray', failed: 'red' };

export function ExtractionState({ item: { id, extraction } }: { item: Item }): ReactNode {
  const mayRetry = isAdmin(useUser()) && extraction?.state === 'failed';
  const retry = useWrite(() => api.POST('/items/{id}/extraction/retry', at(id)));
  // The end of an extraction also brings attachments and history.
  useDidUpdate(() => void refresh(), [extraction?.state]);
  if (!extraction) return <span />;
  return (
    <Group gap="xs" role="status" flex={1}>
      <Badge color={COLOURS[extraction.state]}>{t.document.extraction[extraction.state]}</Badge>
      {extraction.reason && (
        <Text size="xs" c="dimmed" className="wrap-anywhere">
          {extraction.reason}
        </Text>
      )}
      {mayRetry && (
        <Button variant="subtle" size="compact-xs" loading={retry.isPending} onClick={() => retry.mutate()}>
          {t.common.tryAgain}
        </Button>
      )}
    </Group>
  );
}
