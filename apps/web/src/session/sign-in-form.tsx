import { Button, PasswordInput, Stack, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, bodyOf } from '../api/client.js';
import { FormError } from '../shared/states.js';
import { t } from '../texts/index.js';
import type { User } from './user.js';

interface Props {
  /** Only this user may go on, since the page behind the form is theirs. */
  knownName?: string;
  onSignedIn: (user: User) => void;
}

export function SignInForm({ knownName, onSignedIn }: Props): ReactNode {
  const [name, setName] = useState(knownName ?? '');
  const [password, setPassword] = useState('');
  const signIn = useMutation({
    mutationFn: () => bodyOf(api.POST('/session', { body: { name: name.trim(), password } })),
    onSuccess: onSignedIn,
  });
  return (
    <form onSubmit={(event) => [event.preventDefault(), signIn.mutate()]}>
      <Stack>
        <TextInput
          label={t.session.userName}
          value={name}
          onChange={(event) => setName(event.target.value)}
          readOnly={Boolean(knownName)}
          autoComplete="username"
          autoCapitalize="none"
          autoFocus={!knownName}
          required
          withAsterisk={false}
        />
        <PasswordInput
          label={t.session.password}
          value={password}
          onChange={(event) => setPassword(event.target.value)}
          autoComplete="current-password"
          data-autofocus
          required
          withAsterisk={false}
        />
        <FormError error={signIn.error} />
        <Button type="submit" loading={signIn.isPending}>
          {t.session.signIn}
        </Button>
        {knownName && (
          <Button component="a" href="/" variant="subtle">
            {t.session.someoneElse}
          </Button>
        )}
      </Stack>
    </form>
  );
}
