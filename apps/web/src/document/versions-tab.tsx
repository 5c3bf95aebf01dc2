import { ActionIcon, Badge, Button, Group, Text, Tooltip } from '@mantine/core';
import { Download, History, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, apiUrl, type Item } from '../api/client.js';
import { useList, useWrite } from '../api/queries.js';
import { formatSize, formatTime } from '../shared/format.js';
import { notify } from '../shared/notify.js';
import { t } from '../texts/index.js';
import { Entries } from './entries.js';
import { askForVersion, useMayReplace } from './version-form.js';

export function VersionsTab({ item }: { item: Item }): ReactNode {
  const { id } = item;
  const mayReplace = useMayReplace(item);
  const list = useList(['versions', id], (cursor) =>
    api.GET('/items/{id}/versions', { params: { path: { id }, query: { cursor } } }),
  );
  const restore = useWrite(
    (version: string) => api.POST('/items/{id}/versions/{version}/restore', { params: { path: { id, version } } }),
    { onSuccess: (_, version) => notify(t.document.versionRestored(version)) },
  );
  return (
    <>
      {mayReplace && (
        <Button variant="default" mb="xs" leftSection={<Upload size={16} />} onClick={() => askForVersion(item)}>
          {t.document.addVersion}
        </Button>
      )}
      <Entries list={list}>
        {({ version, current, comment, size, createdAt, createdBy }) => (
          <li key={version}>
            <Group gap={6} wrap="nowrap">
              <Text size="sm" fw={600}>
                {t.document.version(version)}
              </Text>
              {current && <Badge size="sm">{t.document.current}</Badge>}
              <Group gap={2} ml="auto">
                {mayReplace && !current && (
                  <Tooltip label={t.document.restoreVersion(version)}>
                    <ActionIcon
                      variant="subtle"
                      aria-label={t.document.restoreVersion(version)}
                      onClick={() => restore.mutate(version)}
                    >
                      <History size={16} />
                    </ActionIcon>
                  </Tooltip>
                )}
                <Tooltip label={t.document.downloadVersion(version)}>
                  <ActionIcon
                    component="a"
                    href={apiUrl(`/items/${id}/content`, { version })}
                    download
                    variant="subtle"
                    aria-label={t.document.downloadVersion(version)}
                  >
                    <Download size={16} />
                  </ActionIcon>
                </Tooltip>
              </Group>
            </Group>
            <Text size="xs" c="dimmed">
              {t.document.whenBy(formatTime(createdAt), createdBy)} · {formatSize(size)}
            </Text>
            {comment && (
              <Text size="sm" mt={4} className="keep-lines">
                {comment}
              </Text>
            )}
          </li>
        )}
      </Entries>
    </>
  );
}
