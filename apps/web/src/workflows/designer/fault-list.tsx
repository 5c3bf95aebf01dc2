import { Alert, UnstyledButton } from '@mantine/core';
import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { designer as texts } from '../../texts/workflows.js';
import classes from './designer.module.css';
import type { PlacedFault } from './faults.js';

/** Each fault leads to its step or transition. */
export function FaultList({ faults, open }: { faults: PlacedFault[]; open: (element?: string) => void }): ReactNode {
  return (
    <ul className={classes.list} aria-label={texts.faultList}>
      {faults.map(({ message, elements }, index) => (
        <li key={index}>
          <UnstyledButton className={classes.entry} onClick={() => open(elements.at(-1))}>
            <CircleAlert size={14} color="var(--mantine-color-error)" />
            {message}
          </UnstyledButton>
        </li>
      ))}
    </ul>
  );
}

/** The faults of what is selected that none of its fields shows. */
export function OwnFaults({ faults }: { faults: PlacedFault[] }): ReactNode {
  if (faults.length === 0) return null;
  return (
    <Alert color="red" role="status" icon={<CircleAlert size={18} />} p="xs">
      {faults.map(({ message }, index) => (
        <div key={index}>{message}</div>
      ))}
    </Alert>
  );
}
