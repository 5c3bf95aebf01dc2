import { UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { designer as texts, diagram } from '../../texts/workflows.js';
import { LOOKS, type StepKind } from '../diagram/step-look.js';
import { StepIcon } from '../diagram/step-node.js';
import classes from './designer.module.css';

export const DRAGGED_KIND = 'application/x-chancery-step';
const STEP_KINDS = Object.keys(LOOKS) as StepKind[];

export function Palette({ onAdd }: { onAdd: (kind: StepKind) => void }): ReactNode {
  return (
    <div role="group" aria-label={texts.addStep} className={classes.palette}>
      {STEP_KINDS.map((kind) => (
        <UnstyledButton
          key={kind}
          className={classes.kind}
          title={texts.kindHints[kind]}
          draggable
          onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED_KIND, kind)}
          onClick={() => onAdd(kind)}
        >
          <StepIcon kind={kind} />
          {diagram.kinds[kind]}
        </UnstyledButton>
      ))}
    </div>
  );
}
