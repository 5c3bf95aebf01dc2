export interface Point {
  x: number;
  y: number;
}

export const SIDES = ['top', 'bottom', 'left', 'right'] as const;
export type Side = (typeof SIDES)[number];

/** All steps have one size, so a layout needs no browser. */
export const STEP_SIZE = { width: 192, height: 48 };
export const GRID = 16;

export const OUTWARDS: Record<Side, Point> = {
  top: { x: 0, y: -1 },
  bottom: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};

export const OPPOSITE: Record<Side, Side> = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' };

export const isUpright = (side: Side): boolean => side === 'top' || side === 'bottom';

export const snap = ({ x, y }: Point): Point => ({
  x: Math.round(x / GRID) * GRID || 0,
  y: Math.round(y / GRID) * GRID || 0,
});

export const overlap = (a: Point, b: Point): boolean =>
  Math.abs(a.x - b.x) < STEP_SIZE.width + GRID && Math.abs(a.y - b.y) < STEP_SIZE.height + GRID;

/** Where a step goes that follows the one at `point`, on the given side of it. */
export const beyond = (point: Point, side: Side): Point => ({
  x: point.x + OUTWARDS[side].x * (STEP_SIZE.width + 6 * GRID),
  y: point.y + OUTWARDS[side].y * (STEP_SIZE.height + 4 * GRID),
});

/** The wanted place, or else the first free one on the given side of it. */
export function freePlace(wanted: Point, taken: Point[], side: Side): Point {
  let place = snap(wanted);
  while (taken.some((other) => overlap(other, place))) place = beyond(place, side);
  return place;
}
