/** In shares of the page. */
export interface Rectangle {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export const MIN_SIDE = 0.005;

const within = (value: number, min: number, max: number): number =>
  Math.round(Math.min(Math.max(value, min), max) * 1000) / 1000;

export const moved = ({ left, top, width, height }: Rectangle, { x, y }: Point): Rectangle => ({
  ...{ left: within(left + x, 0, 1 - width), top: within(top + y, 0, 1 - height) },
  ...{ width, height },
});

export function resized(rectangle: Rectangle, { x, y }: Point): Rectangle {
  const [left, top] = [within(rectangle.left, 0, 1 - MIN_SIDE), within(rectangle.top, 0, 1 - MIN_SIDE)];
  const [width, height] = [
    within(rectangle.width + x, MIN_SIDE, 1 - left),
    within(rectangle.height + y, MIN_SIDE, 1 - top),
  ];
  return { left, top, width, height };
}

/** Kept on the page. */
export const fitted = (rectangle: Rectangle): Rectangle => resized(rectangle, { x: 0, y: 0 });

export function between(one: Point, other: Point): Rectangle {
  const [left, top] = [Math.max(0, Math.min(one.x, other.x)), Math.max(0, Math.min(one.y, other.y))];
  return fitted({ left, top, width: Math.max(one.x, other.x) - left, height: Math.max(one.y, other.y) - top });
}
