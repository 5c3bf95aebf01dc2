import { expect, test } from 'vitest';
import { readDuration, writeDuration } from './duration.js';

test.each([
  ['P2DT3H', 2, 3],
  ['P2D', 2, 0],
  ['PT36H', 0, 36],
  [undefined, 0, 0],
])('%s is %i days and %i hours', (duration, days, hours) => {
  expect(readDuration(duration)).toEqual({ days, hours });
  expect(writeDuration({ days, hours })).toBe(duration);
});

test.each(['PT30M', 'P1W', 'P1DT', 'P', 'PT1.5H', 'soon'])('%s is not rounded to days and hours', (duration) => {
  expect(readDuration(duration)).toBeUndefined();
});
