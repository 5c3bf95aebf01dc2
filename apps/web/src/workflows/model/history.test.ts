import { expect, test } from 'vitest';
import { endGesture, record, redo, startHistory, undo } from './history.js';

test('undo and redo walk through the changes, and stop at both ends', () => {
  const history = record(record(startHistory('a'), 'b'), 'c');
  expect(undo(history).present).toBe('b');
  expect(undo(undo(undo(history))).present).toBe('a');
  expect(redo(undo(undo(history))).present).toBe('b');
  expect(redo(history).present).toBe('c');
});

test('a change after an undo drops what could be redone', () => {
  const history = record(undo(record(startHistory('a'), 'b')), 'c');
  expect(redo(history).present).toBe('c');
  expect(undo(history).present).toBe('a');
});

test('a gesture is undone as one, until it ends or is undone', () => {
  const dragged = record(record(startHistory(0), 1, 'drag'), 2, 'drag');
  expect(undo(dragged).present).toBe(0);
  expect(undo(record(dragged, 3, 'type')).present).toBe(2);
  expect(undo(record(endGesture(dragged), 3, 'drag')).present).toBe(2);
  expect(undo(record(redo(undo(dragged)), 3, 'drag')).present).toBe(2);
});

test('an edit that changes nothing is not recorded, and only the last 200 are kept', () => {
  let history = record(startHistory(0), 0);
  expect(history.past).toEqual([]);
  for (let value = 1; value <= 250; value++) history = record(history, value);
  expect([history.past.length, history.past[0]]).toEqual([200, 50]);
});
