import { BaseEdge, type EdgeProps } from '@xyflow/react';
import type { ReactNode } from 'react';
import type { TransitionEdge } from './elements.js';
import { lineBetween } from './line-path.js';

const MAX_LABEL = 24;

export function TransitionLine(edge: EdgeProps<TransitionEdge>): ReactNode {
  const { transition, lane, mark } = edge.data!;
  const { type = 'default', name = '', script } = transition;
  const source = { x: edge.sourceX, y: edge.sourceY, side: edge.sourcePosition };
  const target = { x: edge.targetX, y: edge.targetY, side: edge.targetPosition };
  const { path, label } = lineBetween(type, source, target, lane);
  const shortName = name.length > MAX_LABEL ? `${name.slice(0, MAX_LABEL - 1)}…` : name;
  return (
    <>
      <path d={path} data-halo />
      <BaseEdge
        path={path}
        style={edge.style}
        markerEnd={edge.markerEnd}
        label={[mark?.tone === 'fault' && '⚠', shortName, script && '{ }'].filter(Boolean).join(' ')}
        labelX={label.x}
        labelY={label.y}
        labelBgPadding={[6, 2]}
        labelBgBorderRadius={8}
      />
    </>
  );
}
