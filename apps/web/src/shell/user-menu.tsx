import { ActionIcon, Menu, useMantineColorScheme } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Check, LogOut, Monitor, Moon, Sun, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client.js';
import { useUser } from '../session/user.js';
import { notifyFailure } from '../shared/notify.js';
import { t } from '../texts/index.js';

const SCHEMES = [
  ['light', Sun],
  ['dark', Moon],
  ['auto', Monitor],
] as const;

export function UserMenu(): ReactNode {
  const { name } = useUser();
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  const signOut = useMutation({
    mutationFn: () => api.DELETE('/session'),
    // A fresh page keeps nothing of this user's.
    onSuccess: () => location.assign('/'),
    onError: (error) => notifyFailure(error),
  });
  return (
    <Menu width={220}>
      <Menu.Target>
        <ActionIcon variant="light" radius="xl" size={36} ml="auto" fw={600} aria-label={t.session.menuOf(name)}>
          {[...name][0].toUpperCase()}
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label className="wrap-anywhere">{t.session.signedInAs(name)}</Menu.Label>
        <Menu.Item component={Link} href="/account" leftSection={<UserRound size={16} />}>
          {t.navigation.account}
        </Menu.Item>
        <Menu.Divider />
        {SCHEMES.map(([scheme, Icon]) => (
          <Menu.Item
            key={scheme}
            leftSection={<Icon size={16} />}
            rightSection={scheme === colorScheme && <Check size={16} />}
            aria-current={scheme === colorScheme}
            onClick={() => setColorScheme(scheme)}
          >
            {t.navigation.schemes[scheme]}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item leftSection={<LogOut size={16} />} onClick={() => signOut.mutate()}>
          {t.session.signOut}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
