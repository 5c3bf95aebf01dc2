import type { Definition, Step, Transition } from './definition.js';
import { freePlace, OPPOSITE, type Point, type Side } from './geometry.js';
import { placesOf } from './layout.js';

export type DrawnStep = Step & { id: number; position: Point };

/** It names its steps by their ids, so a step can be renamed freely. */
export type DrawnTransition = Omit<Transition, 'from' | 'to'> & { key: number; from: number; to: number };

/** A definition while it is on the screen. */
export type Drawing = Omit<Definition, 'steps' | 'transitions'> & {
  steps: DrawnStep[];
  transitions: DrawnTransition[];
};

export const isScheduled = ({ type, name }: Step): boolean => type === 'action' && name.startsWith('scheduled_');
const standsAlone = (step: Step): boolean => step.type === 'library' || isScheduled(step);
export const hasExit = (step: Step): boolean => step.type !== 'end' && !standsAlone(step);
export const hasEntry = (step: Step): boolean => step.type !== 'start' && !standsAlone(step);

export function sidesOf({ sourcePosition, targetPosition }: Step): { source: Side; target: Side } {
  const source = sourcePosition ?? OPPOSITE[targetPosition ?? 'top'];
  return { source, target: targetPosition ?? OPPOSITE[source] };
}

export const stepOf = ({ steps }: Drawing, id: number): DrawnStep => steps.find((step) => step.id === id)!;

export const exitsOf = ({ transitions }: Drawing, id: number): DrawnTransition[] =>
  transitions.filter(({ from }) => from === id);

export const nextNumber = (used: (number | undefined)[]): number => Math.max(0, ...used.map((each) => each ?? 0)) + 1;

/** Those that name a step which does not exist. They cannot be drawn. */
export const looseTransitions = ({ steps, transitions }: Definition): Transition[] =>
  transitions.filter(({ from, to }) => ![from, to].every((end) => steps.some(({ name }) => name === end)));

/** The side on which most steps are left. */
export function directionOf(steps: Step[]): Side {
  const sides = steps.filter(hasExit).map((step) => sidesOf(step).source);
  const uses = (side: Side): number => sides.filter((each) => each === side).length;
  return sides.reduce((most, side) => (uses(side) > uses(most) ? side : most), 'bottom');
}

/** Steps without an id or a position get one. */
export function toDrawing(definition: Definition): Drawing {
  const given = definition.steps.map(({ id }) => id);
  let next = nextNumber(given);
  const steps = definition.steps.map((step, index) => ({
    ...step,
    id: step.id !== undefined && given.indexOf(step.id) === index ? step.id : next++,
  }));
  const idOf = (name: string | undefined): number => steps.find((step) => step.name === name)!.id;
  const loose = looseTransitions(definition);
  const transitions = definition.transitions
    .map((transition, key) => ({ transition, key }))
    .filter(({ transition }) => !loose.includes(transition))
    .map(({ transition, key }) => ({ ...transition, key, from: idOf(transition.from), to: idOf(transition.to) }));

  const taken = steps.flatMap(({ position }) => position ?? []);
  const places = taken.length < steps.length ? placesOf(steps, transitions, directionOf(steps)) : [];
  const drawn = steps.map((step, index) => ({
    ...step,
    position: step.position ?? (taken.length === 0 ? places[index] : placeAmong(taken, places[index])),
  }));
  return { ...definition, steps: drawn, transitions };
}

function placeAmong(taken: Point[], wanted: Point): Point {
  taken.push(freePlace(wanted, taken, 'right'));
  return taken[taken.length - 1];
}

export function toDefinition(drawing: Drawing): Definition {
  const transitions = drawing.transitions.map((drawn) => {
    const transition: Transition & { key?: number } = {
      ...drawn,
      from: stepOf(drawing, drawn.from).name,
      to: stepOf(drawing, drawn.to).name,
    };
    delete transition.key;
    return transition;
  });
  return { ...drawing, transitions };
}
