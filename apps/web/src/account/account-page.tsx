import { Button, Paper, PasswordInput, Stack, TextInput, Title } from '@mantine/core';
import { isNotEmpty, matchesField, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../api/client.js';
import { useWrite } from '../api/queries.js';
import { useUser } from '../session/user.js';
import { DraftForm, useDraft } from '../shared/draft.js';
import { notify } from '../shared/notify.js';
import { Page } from '../shared/page.js';
import { FormError } from '../shared/states.js';
import { t } from '../texts/index.js';
import { Tokens } from './tokens.js';

function MailAddress(): ReactNode {
  const draft = useDraft({ email: useUser().email }, (_, body) => api.PATCH('/me', { body }));
  return (
    <DraftForm label={t.account.notices} draft={draft}>
      <TextInput
        type="email"
        label={t.account.email}
        description={t.account.emailHint}
        value={draft.values.email ?? ''}
        onChange={({ target }) => draft.change({ email: target.value || null })}
      />
    </DraftForm>
  );
}

function PasswordChange(): ReactNode {
  const required = isNotEmpty(t.account.required);
  const form = useForm({
    initialValues: { current: '', password: '', repeated: '' },
    validate: { current: required, password: required, repeated: matchesField('password', t.account.mismatch) },
  });
  const change = useWrite(
    ({ current, password }: typeof form.values) => api.PUT('/me/password', { body: { current, password } }),
    {
      inline: true,
      onSuccess: () => [form.reset(), notify(t.account.passwordChanged)],
    },
  );
  return (
    <form onSubmit={form.onSubmit((values) => change.mutate(values))}>
      <Stack gap="sm">
        <PasswordInput label={t.account.current} autoComplete="current-password" {...form.getInputProps('current')} />
        <PasswordInput label={t.account.next} autoComplete="new-password" {...form.getInputProps('password')} />
        <PasswordInput label={t.account.repeated} autoComplete="new-password" {...form.getInputProps('repeated')} />
        <FormError error={change.error} />
        <Button type="submit" ml="auto" loading={change.isPending}>
          {t.account.changePassword}
        </Button>
      </Stack>
    </form>
  );
}

const SECTIONS = [
  [t.account.notices, MailAddress],
  [t.session.password, PasswordChange],
  [t.account.tokens, Tokens],
] as const;

export default function AccountPage(): ReactNode {
  return (
    <Page title={t.navigation.account} description={t.session.signedInAs(useUser().name)}>
      {SECTIONS.map(([title, Content]) => (
        <Paper key={title} component="section" withBorder p="md" maw={640}>
          <Title order={2} mb="sm">
            {title}
          </Title>
          <Content />
        </Paper>
      ))}
    </Page>
  );
}
