import { Center, Modal, Paper, Stack, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { api, bodyOf, sessionEvents } from '../api/client.js';
import { hasCode } from '../api/errors.js';
import { queryClient, refresh } from '../api/queries.js';
import { Loaded } from '../shared/states.js';
import logo from '../shell/logo.svg';
import { t } from '../texts/index.js';
import { SignInForm } from './sign-in-form.js';
import { ME, UserContext, type User } from './user.js';

const ABOVE_DIALOGS = 500;

function SignInPage({ onSignedIn }: { onSignedIn: (user: User) => void }): ReactNode {
  return (
    <Center component="main" mih="100dvh" p="md" bg="var(--surface-quiet)">
      <Paper withBorder radius="lg" p="xl" w={380}>
        <Stack align="center" gap="sm" mb="lg">
          <img src={logo} alt="" width={48} height={48} />
          <Title order={1}>{t.session.signInTitle}</Title>
        </Stack>
        <SignInForm onSignedIn={onSignedIn} />
      </Paper>
    </Center>
  );
}

/** Shows its children to a signed-in user. If the session ends, they stay under a dialog, with all that was typed. */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const me = useQuery({ queryKey: ME, queryFn: () => bodyOf(api.GET('/me')), staleTime: Infinity });
  const [refused, setRefused] = useState(false);
  useEffect(() => {
    const listener = (): void => setRefused(true);
    sessionEvents.addEventListener('refused', listener);
    return () => sessionEvents.removeEventListener('refused', listener);
  }, []);

  function onSignedIn(user: User): void {
    setRefused(false);
    queryClient.setQueryData(ME, user);
    if (me.data) void refresh();
  }

  if (!me.data && (refused || hasCode(me.error, 'unauthenticated'))) return <SignInPage onSignedIn={onSignedIn} />;
  return (
    <Loaded query={{ ...me, error: me.data ? null : me.error }}>
      {(user) => (
        <UserContext value={user} key={user.name}>
          {children}
          <Modal
            opened={refused}
            onClose={() => undefined}
            withCloseButton={false}
            title={t.session.ended}
            zIndex={ABOVE_DIALOGS}
            overlayProps={{ blur: 12 }}
          >
            <SignInForm knownName={user.name} onSignedIn={onSignedIn} />
          </Modal>
        </UserContext>
      )}
    </Loaded>
  );
}
