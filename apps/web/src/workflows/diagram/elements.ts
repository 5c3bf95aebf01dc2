import { MarkerType, type Edge, type Node, type NodeHandle, type Position } from '@xyflow/react';
import { diagram as texts } from '../../texts/workflows.js';
import {
  hasEntry,
  hasExit,
  sidesOf,
  stepOf,
  type Drawing,
  type DrawnStep,
  type DrawnTransition,
} from '../model/drawing.js';
import { OUTWARDS, STEP_SIZE } from '../model/geometry.js';
import { kindOf } from './step-look.js';

/** What a step or a transition is marked with: a fault, or what a run did there. */
export interface Mark {
  tone: 'fault' | 'current' | 'passed';
  text: string;
  count?: number;
}

/** By the id of the element. */
export type Marks = ReadonlyMap<string, Mark>;

type HandleType = NodeHandle['type'];

export type StepNode = Node<{ step: DrawnStep; ends: HandleType[]; mark?: Mark }, 'step'>;
export type TransitionEdge = Edge<{ transition: DrawnTransition; lane: number; mark?: Mark }, 'transition'>;

export const stepElement = (id: number): string => `step-${id}`;
export const transitionElement = (key: number): string => `transition-${key}`;
export const numberIn = (element: string): number => Number(element.slice(element.indexOf('-') + 1));

const HANDLE_SIZE = 10;
/** A stroke could also be an address. */
const PLAIN_COLOUR = /^(#[\da-f]+|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i;
const TONE_COLOURS = { fault: 'var(--fault)', current: 'var(--current)', passed: 'var(--passed)' };

export const handlesOf = (step: DrawnStep, ends: HandleType[]): NodeHandle[] =>
  ends.map((type) => {
    const side = sidesOf(step)[type];
    return {
      type,
      position: side as Position,
      x: ((1 + OUTWARDS[side].x) * STEP_SIZE.width - HANDLE_SIZE) / 2,
      y: ((1 + OUTWARDS[side].y) * STEP_SIZE.height - HANDLE_SIZE) / 2,
      width: HANDLE_SIZE,
      height: HANDLE_SIZE,
    };
  });

const labelled = (label: string, mark: Mark | undefined): string => (mark ? `${label}. ${mark.text}` : label);

export const nodesOf = ({ steps, transitions }: Drawing, marks: Marks, selected: string[]): StepNode[] =>
  steps.map((step) => {
    const id = stepElement(step.id);
    const mark = marks.get(id);
    // A transition that should not be there is still drawn, so that it can be seen and removed.
    const ends: HandleType[] = [];
    if (hasEntry(step) || transitions.some(({ to }) => to === step.id)) ends.push('target');
    if (hasExit(step) || transitions.some(({ from }) => from === step.id)) ends.push('source');
    return {
      id,
      type: 'step',
      position: step.position,
      ...STEP_SIZE,
      measured: STEP_SIZE,
      handles: handlesOf(step, ends),
      selected: selected.includes(id),
      ariaLabel: labelled(texts.step(texts.kinds[kindOf(step)], step.name), mark),
      domAttributes: { 'aria-roledescription': undefined },
      data: { step, ends, mark },
    };
  });

export const edgesOf = (drawing: Drawing, marks: Marks, selected: string[]): TransitionEdge[] =>
  drawing.transitions.map((transition) => {
    const { key, from, to, name, animated } = transition;
    const id = transitionElement(key);
    const mark = marks.get(id);
    const parallel = drawing.transitions.filter((other) => other.from === from && other.to === to);
    const color =
      (mark && TONE_COLOURS[mark.tone]) ?? transition.color?.match(PLAIN_COLOUR)?.[0] ?? 'var(--transition)';
    return {
      id,
      type: 'transition',
      source: stepElement(from),
      target: stepElement(to),
      animated,
      selected: selected.includes(id),
      style: { stroke: color, strokeWidth: mark ? 2.5 : 1.5 },
      markerEnd: { type: MarkerType.ArrowClosed, color, width: 22, height: 22, markerUnits: 'userSpaceOnUse' },
      ariaLabel: labelled(texts.transition(name, stepOf(drawing, from).name, stepOf(drawing, to).name), mark),
      domAttributes: { 'aria-roledescription': undefined },
      data: { transition, mark, lane: parallel.indexOf(transition) - (parallel.length - 1) / 2 },
    };
  });
