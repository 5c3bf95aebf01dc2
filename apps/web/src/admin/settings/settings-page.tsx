import { Button, Group, Paper, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, bodyOf } from '../../api/client.js';
import { refresh, useWrite } from '../../api/queries.js';
import { notify } from '../../shared/notify.js';
import { Page } from '../../shared/page.js';
import { FormError, Loaded } from '../../shared/states.js';
import { settings as texts } from '../../texts/admin.js';
import { t } from '../../texts/index.js';
import { Section } from '../parts/section.js';
import { asText, SettingField, type Definition, type Entry } from './setting-field.js';

type Topic = keyof typeof texts.groups;
type Entries = Record<string, Entry>;

/** By the first word of a key. Any other key is listed under "other". */
const GROUPS: Partial<Record<string, Topic>> = {
  ...{ max: 'storage', datastore: 'storage', disk: 'storage', change: 'storage' },
  ...{ extraction: 'extraction', mail: 'mail', application: 'mail', signin: 'signIn', session: 'signIn' },
  ...{ cluster: 'cluster', cron: 'cluster', content: 'replication' },
};
const groupOf = ({ key }: Definition): Topic => GROUPS[key.split('.')[0]] ?? 'other';

interface Settings {
  definitions: Definition[];
  values: Record<string, unknown>;
}

async function readSettings(): Promise<Settings> {
  const [{ items }, values] = await Promise.all([
    bodyOf(api.GET('/settings/definitions')),
    bodyOf(api.GET('/settings')),
  ]);
  return { definitions: items, values };
}

/** An emptied field resets its setting. A secret's field starts empty, so that alone never resets one. */
function changesIn(entries: Entries, { definitions, values }: Settings): Entries {
  const changes: Entries = {};
  for (const { key, secret } of definitions.filter((definition) => definition.key in entries)) {
    const entry = typeof entries[key] === 'string' && !secret ? entries[key].trim() : entries[key];
    if (entry === null || asText(entry) !== asText(values[key])) changes[key] = entry === '' ? null : entry;
  }
  return changes;
}

function SettingsForm({ settings }: { settings: Settings }): ReactNode {
  const [entries, setEntries] = useState<Entries>({});
  const changes = changesIn(entries, settings);
  const changeCount = Object.keys(changes).length;
  const save = useWrite(
    async (sent: Entries) => {
      await api.PATCH('/settings', { body: changesIn(sent, settings) });
      await refresh();
      // What was typed during the request stays.
      setEntries((now) => Object.fromEntries(Object.entries(now).filter(([key, entry]) => entry !== sent[key])));
    },
    { inline: true, onSuccess: () => notify(t.common.saved) },
  );
  const groups = (Object.keys(texts.groups) as Topic[])
    .map((group) => ({ group, members: settings.definitions.filter((definition) => groupOf(definition) === group) }))
    .filter(({ members }) => members.length > 0);

  return (
    <form onSubmit={(event) => [event.preventDefault(), changeCount > 0 && save.mutate(entries)]}>
      <Stack>
        {groups.map(({ group, members }) => (
          <Section key={group} title={texts.groups[group]}>
            <div>
              {members.map((definition) => (
                <SettingField
                  key={definition.key}
                  definition={definition}
                  stored={settings.values[definition.key]}
                  entry={entries[definition.key]}
                  onChange={(entry) => setEntries({ ...entries, [definition.key]: entry })}
                />
              ))}
            </div>
          </Section>
        ))}
        {changeCount > 0 && (
          <Paper withBorder shadow="md" p="sm" pos="sticky" bottom={12} style={{ zIndex: 2 }}>
            <Stack gap="xs">
              <FormError error={save.error} />
              <Group gap="xs">
                <Button type="submit" loading={save.isPending}>
                  {t.common.save}
                </Button>
                <Button variant="default" onClick={() => [setEntries({}), save.reset()]}>
                  {t.common.cancel}
                </Button>
                <Text size="sm" ms={4}>
                  {texts.unsaved(changeCount)}
                </Text>
              </Group>
            </Stack>
          </Paper>
        )}
      </Stack>
    </form>
  );
}

export function SettingsPage(): ReactNode {
  const query = useQuery({ queryKey: ['admin', 'settings'], queryFn: readSettings });
  return (
    <Page title={texts.title} description={texts.description}>
      <Loaded query={query}>{(settings) => <SettingsForm settings={settings} />}</Loaded>
    </Page>
  );
}
