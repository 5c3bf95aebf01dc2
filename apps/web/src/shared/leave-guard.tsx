import { Button, Group, Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { useEffect, useEffectEvent, useRef } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { openDialog } from './dialogs.js';
import { leaving as texts } from '../texts/tasks.js';

interface Way {
  label: string;
  /** Runs before the page is left. */
  first?: () => void;
}

function ask(question: string, ways: Way[], leave: () => void): void {
  openDialog(
    texts.title,
    <Stack>
      <Text size="sm">{question}</Text>
      <Group justify="flex-end" gap="xs">
        {ways.map(({ label, first }) => (
          <Button key={label} variant="default" onClick={() => [modals.closeAll(), first?.(), leave()]}>
            {label}
          </Button>
        ))}
        <Button data-autofocus onClick={() => modals.closeAll()}>
          {texts.stay}
        </Button>
      </Group>
    </Stack>,
  );
}

/** While `unsaved`, asks before the page is left. Returns a way to go to another page without that question. */
export function useLeaveGuard(unsaved: boolean, question: string, ways: Way[]): typeof navigate {
  const isLeaving = useRef(false);
  const unasked = (go: () => void): void => {
    isLeaving.current = true;
    go();
  };

  const onNavigate = useEffectEvent((event: NavigateEvent) => {
    const { destination, navigationType } = event;
    const staysHere = new URL(destination.url).pathname === location.pathname;
    if (!destination.sameDocument || staysHere || !event.cancelable) return;
    if (isLeaving.current) return void (isLeaving.current = false);
    event.preventDefault();
    const go = (): unknown =>
      navigationType === 'traverse' ? navigation.traverseTo(destination.key) : navigate(destination.url);
    ask(question, ways, () => unasked(go));
  });

  useEffect(() => {
    if (!unsaved) return undefined;
    isLeaving.current = false;
    const listening = new AbortController();
    addEventListener('beforeunload', (event) => event.preventDefault(), listening);
    if ('navigation' in window) navigation.addEventListener('navigate', (event) => onNavigate(event), listening);
    return () => listening.abort();
  }, [unsaved]);

  return (to, options) => unasked(() => navigate(to, options));
}
