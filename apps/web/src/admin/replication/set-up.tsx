import { Alert, Button, Group, PasswordInput, SimpleGrid, Stack, Switch, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client.js';
import { useWrite } from '../../api/queries.js';
import { notify } from '../../shared/notify.js';
import { FormError, Loaded } from '../../shared/states.js';
import { t } from '../../texts/index.js';
import { replication as texts } from '../../texts/replication.js';
import { Section } from '../parts/section.js';

const PREFIX = 'content.replication.';
const WIDTH = 860;

interface Saved {
  target: { url: string; username: string; folder: string; live: boolean };
  hasPassword: boolean;
  monitoredFolder: string;
}

/** A folder of the shared space is shown by its path, any other by its id. */
async function folderShown(id: string): Promise<string> {
  const item = id && (await bodyOf(api.GET('/items/{id}', { params: { path: { id } } })).catch(() => undefined));
  return item && item.space === 'shared' ? item.path : id;
}

async function folderId(typed: string): Promise<string> {
  const path = typed.trim();
  if (!path.startsWith('/')) return path;
  if (path === '/') return 'root';
  const pathSerializer = (route: string): string =>
    route.replace('/{path}', () => path.split('/').map(encodeURIComponent).join('/'));
  const item = await bodyOf(api.GET('/paths/{path}', { params: { path: { path } }, pathSerializer }));
  if (item.sha256) throw new Error(texts.notAFolder(path));
  return item.id;
}

async function readSaved(): Promise<Saved> {
  const [values, { items }] = await Promise.all([
    bodyOf(api.GET('/settings')),
    bodyOf(api.GET('/settings/definitions')),
  ]);
  const text = (name: string): string => (values[PREFIX + name] as string | null) ?? '';
  return {
    target: {
      ...{ url: text('source.url'), username: text('source.username'), live: values[`${PREFIX}live`] === true },
      folder: await folderShown(text('target.folder')),
    },
    hasPassword: items.some(({ key, isSet }) => key === `${PREFIX}source.password` && isSet),
    monitoredFolder: await folderShown(text('monitored.folder')),
  };
}

async function save(settings: Record<string, string | boolean>): Promise<void> {
  const body = Object.fromEntries(Object.entries(settings).map(([name, value]) => [PREFIX + name, value]));
  await api.PATCH('/settings', { body });
}

function TargetForm({ saved }: { saved: Saved }): ReactNode {
  const form = useForm({ initialValues: { ...saved.target, password: '' } });
  const test = useWrite(
    async ({ url, username, password, folder, live }: typeof form.values) => {
      const account = { 'source.username': username, ...(password && { 'source.password': password }) };
      await save({ 'source.url': url, ...account, 'target.folder': await folderId(folder), live });
      form.setFieldValue('password', '');
      return bodyOf(api.POST('/replication/test'));
    },
    { inline: true },
  );
  const outcome = test.data;
  return (
    <form onSubmit={form.onSubmit((values) => test.mutate(values))}>
      <Stack maw={WIDTH}>
        <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: 'end' }}>
          <TextInput label={texts.url} description={texts.urlHint} inputMode="url" {...form.getInputProps('url')} />
          <TextInput label={texts.targetFolder} description={texts.folderHint} {...form.getInputProps('folder')} />
          <TextInput
            label={texts.username}
            description={texts.usernameHint}
            autoComplete="off"
            {...form.getInputProps('username')}
          />
          <PasswordInput
            label={texts.password}
            description={saved.hasPassword && texts.passwordKept}
            autoComplete="new-password"
            {...form.getInputProps('password')}
          />
        </SimpleGrid>
        <Switch label={texts.live} {...form.getInputProps('live', { type: 'checkbox' })} />
        <FormError error={test.error} />
        {outcome && (
          <Alert
            color={outcome.ok ? 'green' : 'red'}
            title={outcome.cause ? texts.causes[outcome.cause] : texts.connected}
            className="wrap-anywhere"
          >
            {outcome.detail}
          </Alert>
        )}
        <Group>
          <Button type="submit" variant="default" loading={test.isPending}>
            {texts.saveAndTest}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

function SourceForm({ saved }: { saved: Saved }): ReactNode {
  const form = useForm({ initialValues: { folder: saved.monitoredFolder } });
  const change = useWrite(async (folder: string) => save({ 'monitored.folder': await folderId(folder) }), {
    inline: true,
    onSuccess: () => notify(t.common.saved),
  });
  return (
    <form onSubmit={form.onSubmit(({ folder }) => change.mutate(folder))}>
      <Stack maw={WIDTH}>
        <Group align="end" gap="xs">
          <TextInput
            label={texts.monitoredFolder}
            description={texts.folderHint}
            flex={1}
            maw={WIDTH / 2}
            {...form.getInputProps('folder')}
          />
          <Button type="submit" variant="default" loading={change.isPending}>
            {t.common.save}
          </Button>
        </Group>
        <FormError error={change.error} />
      </Stack>
    </form>
  );
}

export function SetUp(): ReactNode {
  const query = useQuery({ queryKey: ['admin', 'replication', 'settings'], queryFn: readSaved, gcTime: 0 });
  return (
    <Loaded query={query}>
      {(saved) => (
        <>
          <Section title={texts.target} description={texts.targetHint}>
            <TargetForm saved={saved} />
          </Section>
          <Section title={texts.source} description={texts.sourceHint}>
            <SourceForm saved={saved} />
          </Section>
        </>
      )}
    </Loaded>
  );
}
