import { ActionIcon } from '@mantine/core';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { rules as texts } from '../../texts/automation.js';

interface Props {
  name: string;
  /** From 0. */
  place: number;
  count: number;
  onMove: (place: number) => void;
}

export function OrderButtons({ name, place, count, onMove }: Props): ReactNode {
  return (
    <>
      <ActionIcon
        variant="default"
        size={30}
        aria-label={texts.up(name)}
        disabled={place === 0}
        onClick={() => onMove(place - 1)}
      >
        <ArrowUp size={16} />
      </ActionIcon>
      <ActionIcon
        variant="default"
        size={30}
        aria-label={texts.down(name)}
        disabled={place === count - 1}
        onClick={() => onMove(place + 1)}
      >
        <ArrowDown size={16} />
      </ActionIcon>
    </>
  );
}
