import { PasswordInput, Switch, TagsInput, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../../api/client.js';
import type { User } from '../../session/user.js';
import { DialogForm } from '../../shared/dialogs.js';
import { users as texts } from '../../texts/admin.js';
import { t } from '../../texts/index.js';
import { USER_ROLE, useRoles } from './roles.js';

/** Without `user` it creates one. */
export function UserForm({ user }: { user?: User }): ReactNode {
  const knownRoles = useRoles().data?.map(({ name }) => name);
  const form = useForm({
    initialValues: {
      name: user?.name ?? '',
      password: '',
      email: user?.email ?? '',
      roles: user?.roles ?? [USER_ROLE],
      active: user?.active ?? true,
    },
  });
  const { password, roles, active } = form.values;
  const [name, email] = [form.values.name.trim(), form.values.email.trim() || null];

  function submit(): Promise<unknown> {
    if (!user) return api.POST('/users', { body: { name, password, email, roles } });
    // Only what was changed here, so as not to undo what another administrator did meanwhile.
    const changes = Object.entries({ password, email, roles, active }).filter(([field]) => form.isDirty(field));
    return api.PATCH('/users/{name}', { params: { path: { name } }, body: Object.fromEntries(changes) });
  }

  return (
    <DialogForm action={user ? t.common.save : t.common.create} submit={submit} disabled={!user && !(name && password)}>
      {!user && (
        <TextInput label={t.session.userName} autoComplete="off" data-autofocus {...form.getInputProps('name')} />
      )}
      <TextInput label={texts.email} inputMode="email" autoComplete="off" {...form.getInputProps('email')} />
      <TagsInput label={texts.roles} description={texts.rolesHint} data={knownRoles} {...form.getInputProps('roles')} />
      <PasswordInput
        label={user ? texts.newPassword : t.session.password}
        description={user && texts.newPasswordHint}
        autoComplete="new-password"
        {...form.getInputProps('password')}
      />
      {user && (
        <Switch
          label={texts.active}
          description={texts.activeHint}
          {...form.getInputProps('active', { type: 'checkbox' })}
        />
      )}
    </DialogForm>
  );
}
