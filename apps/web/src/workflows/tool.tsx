import { ActionIcon, Tooltip } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  label: string;
  icon: LucideIcon;
  onClick: () => void;
  /** It stays focusable, so that the keyboard keeps its place when the last press used it up. */
  disabled?: boolean;
}

/** A small button that shows only its icon. */
export function Tool({ label, icon: Icon, onClick, disabled }: Props): ReactNode {
  return (
    <Tooltip label={label} openDelay={400}>
      <ActionIcon
        variant="subtle"
        color="gray"
        c="dimmed"
        aria-label={label}
        aria-disabled={disabled}
        opacity={disabled ? 0.4 : 1}
        onClick={disabled ? undefined : onClick}
      >
        <Icon size={16} />
      </ActionIcon>
    </Tooltip>
  );
}
