import { Anchor, Badge, Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { table as texts } from '../../texts/admin.js';

const toTheSecond = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function Moment({ at }: { at: string }): ReactNode {
  return <time dateTime={at}>{toTheSecond.format(new Date(at))}</time>;
}

export function CellLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Anchor component={Link} href={href} inherit>
      {children}
    </Anchor>
  );
}

/** A second, quieter line. */
export function Aside({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text c="dimmed" size="xs" fw={400}>
      {children}
    </Text>
  );
}

const COLOURS = { good: 'green', busy: 'yellow', bad: 'red', neutral: 'gray' };
export type Tone = keyof typeof COLOURS;

export function Status({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <Badge color={COLOURS[tone]} miw="max-content">
      {children}
    </Badge>
  );
}

interface RowButtonProps {
  label: string;
  /** Tells a screen reader which row the button belongs to. */
  subject: string;
  onClick: () => void;
  loading?: boolean;
  disabled?: boolean;
}

export function RowButton({ label, subject, ...button }: RowButtonProps): ReactNode {
  return (
    <Button variant="default" size="xs" aria-label={texts.actionOn(label, subject)} {...button}>
      {label}
    </Button>
  );
}
