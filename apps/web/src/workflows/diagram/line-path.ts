import { getBezierPath, getSmoothStepPath, getStraightPath, type Position } from '@xyflow/react';
import type { LineType } from '../model/definition.js';
import { isUpright, OPPOSITE, OUTWARDS, STEP_SIZE, type Point, type Side } from '../model/geometry.js';

export type End = Point & { side: Side };

export interface Line {
  path: string;
  label: Point;
}

const CORNERS = { default: 20, smoothstep: 10, step: 0 };
const CLEARANCE = 32;

function direct(type: LineType, source: End, target: End, centre?: Point): Line {
  const ends = {
    sourceX: source.x,
    sourceY: source.y,
    sourcePosition: source.side as Position,
    targetX: target.x,
    targetY: target.y,
    targetPosition: target.side as Position,
  };
  const [path, x, y] =
    type === 'straight'
      ? getStraightPath(ends)
      : type === 'default' && !centre
        ? getBezierPath(ends)
        : getSmoothStepPath({
            ...ends,
            borderRadius: CORNERS[type],
            offset: 16,
            centerX: centre?.x,
            centerY: centre?.y,
          });
  return { path, label: { x, y } };
}

/**
 * Lines between the same two steps have different lanes, counted from the middle, so that each can be seen and chosen.
 * One that leads back goes around its steps.
 */
export function lineBetween(type: LineType, source: End, target: End, lane: number): Line {
  const across = isUpright(source.side) ? 'x' : 'y';
  const breadth = across === 'x' ? STEP_SIZE.width : STEP_SIZE.height;
  const middle = { x: (source.x + target.x) / 2, y: (source.y + target.y) / 2 };
  const { x, y } = OUTWARDS[source.side];
  const leadsBack = (target.x - source.x) * x + (target.y - source.y) * y < 0 && target.side === OPPOSITE[source.side];

  if (leadsBack && type !== 'straight') {
    const outside = source[across] < target[across] ? -1 : 1;
    const around = source[across] + outside * (breadth / 2 + CLEARANCE);
    return direct(type, source, target, { ...middle, [across]: around + (lane * CLEARANCE) / 2 });
  }
  if (lane === 0) return direct(type, source, target);
  const via = { ...middle, [across]: middle[across] + lane * (across === 'x' ? 96 : 40) };
  const first = direct(type, source, { ...via, side: OPPOSITE[source.side] });
  const second = direct(type, { ...via, side: source.side }, target);
  return { path: first.path + second.path.replace('M', 'L'), label: via };
}
