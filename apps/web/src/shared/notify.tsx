import { Button, Group } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { messageOf } from '../api/errors.js';
import { t } from '../texts/index.js';

const UNDO_MS = 15_000;
const closeButtonProps = { 'aria-label': t.common.close };

export function notify(message: string, undo?: () => unknown): void {
  const id = notifications.show({
    role: 'status',
    withBorder: true,
    closeButtonProps,
    ...(undo && { autoClose: UNDO_MS }),
    message: (
      <Group justify="space-between" wrap="nowrap" className="wrap-anywhere">
        {message}
        {undo && (
          <Button variant="subtle" size="compact-sm" flex="none" onClick={() => [notifications.hide(id), undo()]}>
            {t.common.undo}
          </Button>
        )}
      </Group>
    ),
  });
}

export function notifyFailure(error: unknown, title: string = t.errors.notDone): void {
  const message = messageOf(error);
  notifications.show({ color: 'red', withBorder: true, title, message, autoClose: UNDO_MS, closeButtonProps });
}
