import { ThemeIcon } from '@mantine/core';
import { Handle, type NodeProps } from '@xyflow/react';
import { Check, CircleAlert, Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { diagram as texts } from '../../texts/workflows.js';
import classes from './diagram.module.css';
import { handlesOf, type StepNode } from './elements.js';
import { kindOf, LOOKS, type StepKind } from './step-look.js';

const MARK_ICONS = { fault: CircleAlert, current: Hourglass, passed: Check };

export function StepIcon({ kind, size = 28 }: { kind: StepKind; size?: number }): ReactNode {
  const { icon: Icon, color } = LOOKS[kind];
  return (
    <ThemeIcon variant="light" color={color} size={size} radius={kind === 'start' || kind === 'end' ? 'xl' : 'md'}>
      <Icon size={size * 0.6} />
    </ThemeIcon>
  );
}

export function StepCard({ data: { step, mark, ends }, isConnectable }: NodeProps<StepNode>): ReactNode {
  const kind = kindOf(step);
  const MarkIcon = mark && MARK_ICONS[mark.tone];
  return (
    <div
      className={classes.step}
      data-kind={kind}
      data-tone={mark?.tone}
      title={[step.name, mark?.text, step.description].filter(Boolean).join('\n')}
    >
      <StepIcon kind={kind} />
      <div className={classes.words}>
        <div className={classes.name}>{step.name}</div>
        <div className={classes.kind}>{texts.kinds[kind]}</div>
      </div>
      {MarkIcon && (
        <span className={classes.mark}>
          <MarkIcon size={13} />
          {mark.count !== undefined && mark.count > 1 && mark.count}
        </span>
      )}
      {handlesOf(step, ends).map(({ type, position }) => (
        <Handle key={type} {...{ type, isConnectable }} position={position} className={classes.handle} aria-hidden />
      ))}
    </div>
  );
}
