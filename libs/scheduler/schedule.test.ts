import { expect, test } from 'vitest';
import { Schedule } from './schedule.js';

const at = (time) => new Date(`2030-01-0${time}Z`);
const TUESDAY = at('1T12:00:00');

test.each([
  ['0 */5 * * * *', '2030-01-01T12:05:00'],
  ['0 0/30 8-10 * * *', '2030-01-02T08:00:00'],
  ['0 0 9 ? * MON-FRI', '2030-01-02T09:00:00'],
  ['0 0 0 * * 0', '2030-01-06T00:00:00'],
  ['0 0 0 * * 7', '2030-01-06T00:00:00'],
  ['0 0 0 L * *', '2030-01-31T00:00:00'],
  ['0 0 0 ? * 5#2', '2030-01-11T00:00:00'],
  ['0 0 0 13 * FRI', '2030-09-13T00:00:00'],
  ['@daily', '2030-01-02T00:00:00'],
])('%s next comes due at %s', (expression, expected) => {
  expect(new Schedule(expression, 'UTC').after(TUESDAY)).toEqual(new Date(`${expected}Z`));
});

test('a schedule is read in its time zone', () => {
  expect(new Schedule('0 0 15 * * *', 'Europe/Madrid').after(TUESDAY)).toEqual(at('1T14:00:00'));
});

test.each(['* * * * *', '0 0 25 * * *', '0 0 0 30 2 *', 'often', ''])('"%s" is refused', (expression) => {
  expect(() => new Schedule(expression, 'UTC')).toThrow(`The schedule "${expression}"`);
});

test('ticks missed in a failover each run, and those of a long outage run as one', () => {
  const [everySecond, hourly] = [new Schedule('* * * * * *', 'UTC'), new Schedule('0 0 * * * *', 'UTC')];
  expect(hourly.due(TUESDAY, at('1T12:59:59'))).toBeUndefined();
  expect(everySecond.due(TUESDAY, at('1T12:00:07'))).toEqual({
    scheduledFor: at('1T12:00:01'),
    settles: at('1T12:00:01'),
  });
  expect(hourly.due(TUESDAY, at('3T08:30:00'))).toEqual({ scheduledFor: at('1T13:00:00'), settles: at('3T08:30:00') });
});
