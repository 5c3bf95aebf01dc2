import type { Step } from './definition.js';
import {
  directionOf,
  exitsOf,
  hasEntry,
  hasExit,
  nextNumber,
  sidesOf,
  stepOf,
  type Drawing,
  type DrawnStep,
  type DrawnTransition,
} from './drawing.js';
import { beyond, freePlace, isUpright, OUTWARDS, snap, type Point, type Side } from './geometry.js';
import { placesOf } from './layout.js';
import { freeName } from './names.js';

export const nextStepId = ({ steps }: Drawing): number => nextNumber(steps.map(({ id }) => id));
export const nextTransitionKey = ({ transitions }: Drawing): number => nextNumber(transitions.map(({ key }) => key));

/** A property that is set to nothing, or to an empty text, is removed. */
function merge<T extends object>(original: T, changes: Partial<T>, kept: string[] = []): T {
  const entries = Object.entries({ ...original, ...changes });
  const isEmptied = (name: string, value: unknown): boolean =>
    name in changes && !kept.includes(name) && (value === undefined || value === '');
  return Object.fromEntries(entries.filter(([name, value]) => !isEmptied(name, value))) as T;
}

export const changeWorkflow = (drawing: Drawing, changes: Partial<Drawing>): Drawing =>
  merge(drawing, changes, ['name']);

export const changeStep = (drawing: Drawing, id: number, changes: Partial<DrawnStep>): Drawing => ({
  ...drawing,
  steps: drawing.steps.map((step) => (step.id === id ? merge(step, changes, ['name']) : step)),
});

export const changeTransition = (drawing: Drawing, key: number, changes: Partial<DrawnTransition>): Drawing => ({
  ...drawing,
  transitions: drawing.transitions.map((each) => (each.key === key ? merge(each, changes) : each)),
});

/** The two may not be the same, so choosing the other's side swaps them. */
export function sidesWith(step: Step, end: 'source' | 'target', side: Side): Partial<DrawnStep> {
  const { source, target } = sidesOf(step);
  return end === 'source'
    ? { sourcePosition: side, targetPosition: side === target ? source : target }
    : { targetPosition: side, sourcePosition: side === source ? target : source };
}

export const mayConnect = (drawing: Drawing, from: number, to: number): boolean =>
  hasExit(stepOf(drawing, from)) && hasEntry(stepOf(drawing, to));

export function connect(drawing: Drawing, from: number, to: number): Drawing {
  if (!mayConnect(drawing, from, to)) return drawing;
  return { ...drawing, transitions: [...drawing.transitions, { key: nextTransitionKey(drawing), from, to }] };
}

export function addStep(drawing: Drawing, step: Step, position: Point): Drawing {
  const names = drawing.steps.map(({ name }) => name);
  const added = { ...step, id: nextStepId(drawing), name: freeName(step.name, names), position: snap(position) };
  return { ...drawing, steps: [...drawing.steps, added] };
}

/** At the wanted place, or beside it if that is taken. */
export function addStepNear(drawing: Drawing, step: Step, wanted: Point, direction: Side = 'bottom'): Drawing {
  const taken = drawing.steps.map(({ position }) => position);
  return addStep(drawing, step, freePlace(wanted, taken, isUpright(direction) ? 'right' : 'bottom'));
}

const facing = (step: Step, side: Side): Step => (side === 'bottom' ? step : { ...step, sourcePosition: side });

/** Connected to the step before it, if both can be. */
export function addStepAfter(drawing: Drawing, step: Step, before: number): Drawing {
  const previous = stepOf(drawing, before);
  const { source } = sidesOf(previous);
  const added =
    hasExit(previous) && hasEntry(step)
      ? addStepNear(drawing, facing(step, source), beyond(previous.position, source), source)
      : addStepNear(drawing, step, previous.position, source);
  return connect(added, before, nextStepId(drawing));
}

/** In the middle of a transition, which keeps its name and script. The steps beyond it make room. */
export function insertStep(drawing: Drawing, step: Step, key: number): Drawing {
  const { from, to } = drawing.transitions.find((each) => each.key === key)!;
  if (!hasEntry(step) || !hasExit(step)) return addStepAfter(drawing, step, from);
  const [previous, following] = [stepOf(drawing, from), stepOf(drawing, to)];
  const { source } = sidesOf(previous);
  const progress = ({ position }: DrawnStep): number =>
    position.x * OUTWARDS[source].x + position.y * OUTWARDS[source].y;
  const leadsOn = progress(following) > progress(previous);
  const steps = drawing.steps.map((each) =>
    leadsOn && progress(each) >= progress(following) ? { ...each, position: beyond(each.position, source) } : each,
  );
  const wanted = leadsOn ? following.position : beyond(previous.position, source);
  const added = addStepNear({ ...drawing, steps }, facing(step, source), wanted, source);
  const id = nextStepId(drawing);
  return connect(changeTransition(added, key, { to: id }), id, to);
}

export const remove = (drawing: Drawing, steps: number[], transitions: number[]): Drawing => ({
  ...drawing,
  steps: drawing.steps.filter(({ id }) => !steps.includes(id)),
  transitions: drawing.transitions.filter(
    ({ key, from, to }) => !transitions.includes(key) && !steps.includes(from) && !steps.includes(to),
  ),
});

export function tidy(drawing: Drawing): Drawing {
  const places = placesOf(drawing.steps, drawing.transitions, directionOf(drawing.steps));
  return { ...drawing, steps: drawing.steps.map((step, index) => ({ ...step, position: places[index] })) };
}

export const exitNames = (drawing: Drawing, id: number): string[] => [
  ...new Set(exitsOf(drawing, id).flatMap(({ name }) => name ?? [])),
];
