import { expect, test } from 'vitest';
import { parseDefinition } from './definition-file.js';
import type { Definition } from './definition.js';
import { looseTransitions, toDefinition, toDrawing, type Drawing } from './drawing.js';
import { addStepAfter, changeStep, connect, insertStep, remove, sidesWith, tidy } from './edits.js';
import { overlap } from './geometry.js';

const approval: Definition = {
  name: 'approve',
  steps: [
    { name: 'start', type: 'start' },
    { name: 'review', type: 'task', due: 'PT30M' },
    { name: 'big?', type: 'decision', script: "return 'yes'" },
    { name: 'end', type: 'end' },
    { name: 'scheduled_check', type: 'action' },
    { name: 'shared', type: 'library' },
  ],
  transitions: [
    { from: 'start', to: 'review' },
    { from: 'review', to: 'big?' },
    { from: 'big?', to: 'end', name: 'yes', script: 'context.big = true', color: '#2f9e44' },
    { from: 'big?', to: 'review', name: 'again' },
  ],
};
const [START, REVIEW, BIG, END, SCHEDULED, LIBRARY] = [1, 2, 3, 4, 5, 6];

const lines = (drawing: Drawing) => toDefinition(drawing).transitions.map(({ from, to }) => `${from}>${to}`);
const along = (axis: 'x' | 'y', { steps }: Drawing, names: string[]) =>
  steps
    .filter(({ name }) => names.includes(name))
    .sort((a, b) => a.position[axis] - b.position[axis])
    .map(({ name }) => name);

function expectApart({ steps }: Drawing): void {
  const overlapping = steps.filter((a) => steps.some((b) => a !== b && overlap(a.position, b.position)));
  expect(overlapping.map(({ name }) => name)).toEqual([]);
}

test('a definition without positions is laid out downwards, and comes back with nothing else changed', () => {
  const drawing = toDrawing(approval);
  expectApart(drawing);
  expect(along('y', drawing, ['end', 'big?', 'review', 'start'])).toEqual(['start', 'review', 'big?', 'end']);
  expect(toDefinition(drawing)).toEqual({
    ...approval,
    steps: approval.steps.map((step, index) => ({ ...step, id: index + 1, position: expect.any(Object) })),
  });
});

test('the layout follows the side on which most steps are left', () => {
  const drawing = toDrawing({
    ...approval,
    steps: approval.steps.map((step) => ({ ...step, sourcePosition: 'left' })),
  });
  expect(along('x', tidy(drawing), ['start', 'review', 'end'])).toEqual(['end', 'review', 'start']);
});

test('given positions and ids are kept; a missing position is a free one, and a repeated id a new one', () => {
  const { position } = toDrawing(approval).steps[1];
  const [start, review, ...others] = approval.steps;
  const drawing = toDrawing({ ...approval, steps: [{ ...start, id: 7, position }, { ...review, id: 7 }, ...others] });
  expect(drawing.steps[0].position).toEqual(position);
  expect(drawing.steps.map(({ id }) => id)).toEqual([7, 8, 9, 10, 11, 12]);
  expectApart(drawing);
});

test('a transition without both of its steps is reported and left out, and the others keep their indexes', () => {
  const loose = [{ from: 'start', to: 'gone' }, { to: 'end' }];
  const definition = { ...approval, transitions: [...loose, approval.transitions[0]] };
  expect(looseTransitions(definition)).toEqual(loose);
  expect(toDrawing(definition).transitions).toEqual([{ key: 2, from: START, to: REVIEW }]);
});

test('transitions follow a renamed step and go with a removed one', () => {
  const drawing = changeStep(toDrawing(approval), REVIEW, { name: 'check', due: '' });
  expect(lines(drawing)).toEqual(['start>check', 'check>big?', 'big?>end', 'big?>check']);
  expect(drawing.steps[1]).not.toHaveProperty('due');
  expect(lines(remove(drawing, [REVIEW], []))).toEqual(['big?>end']);
});

test.each([
  [END, REVIEW],
  [REVIEW, START],
  [REVIEW, SCHEDULED],
  [LIBRARY, END],
])('step %i cannot be connected to step %i', (from, to) => {
  const drawing = toDrawing(approval);
  expect(connect(drawing, from, to)).toBe(drawing);
});

test('a step that is added after another is connected to it, with a free name and place', () => {
  const drawing = addStepAfter(toDrawing(approval), { name: 'end', type: 'end' }, BIG);
  expect(lines(drawing).at(-1)).toBe('big?>end 2');
  expectApart(drawing);
});

test('a step that is put into a transition leaves it its name and script, and the rest makes room', () => {
  const drawing = insertStep(toDrawing(approval), { name: 'tell', type: 'mail' }, 2);
  expect(toDefinition(drawing).transitions.slice(2)).toEqual([
    { ...approval.transitions[2], to: 'tell' },
    approval.transitions[3],
    { from: 'tell', to: 'end' },
  ]);
  expect(along('y', drawing, ['big?', 'end', 'tell'])).toEqual(['big?', 'tell', 'end']);
  expectApart(drawing);
});

test('the source and the target position never become the same', () => {
  const [, review] = approval.steps;
  expect(sidesWith(review, 'source', 'top')).toEqual({ sourcePosition: 'top', targetPosition: 'bottom' });
  expect(sidesWith(review, 'target', 'bottom')).toEqual({ sourcePosition: 'top', targetPosition: 'bottom' });
  expect(sidesWith(review, 'source', 'left')).toEqual({ sourcePosition: 'left', targetPosition: 'top' });
});

const json = '{"name": "Prüfung"}\r\n';
test.each([
  ['UTF-8', Buffer.from(json)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${json}`)],
  ['UTF-16', Buffer.from(`\uFEFF${json}`, 'utf16le')],
  ['UTF-16, big-endian and without a mark', Buffer.from(json, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(json, 'latin1')],
  ['an answer of the API', Buffer.from(`{"version": 2, "definition": ${json}}`)],
])('a file is read as %s', (_, bytes) => {
  expect(parseDefinition(bytes)).toEqual({ name: 'Prüfung' });
});
