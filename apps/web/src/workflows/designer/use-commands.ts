import { useReactFlow, useReactFlowStoreApi } from '@xyflow/react';
import { flushSync } from 'react-dom';
import { designer as texts } from '../../texts/workflows.js';
import { FIT } from '../diagram/diagram.js';
import { stepElement, transitionElement } from '../diagram/elements.js';
import type { StepKind } from '../diagram/step-look.js';
import type { Step } from '../model/definition.js';
import { exitsOf, hasExit, stepOf, type Drawing, type DrawnStep } from '../model/drawing.js';
import * as edits from '../model/edits.js';
import { STEP_SIZE, type Point } from '../model/geometry.js';
import type { Editor } from './use-editor.js';

/** The first field of the properties has this id. */
export const NAME_FIELD = 'designer-name';
export const CANVAS = 'designer-canvas';

export interface Commands {
  /** Without a point on the screen, it goes after the selected step, into the selected transition, or after a loose end. */
  add: (kind: StepKind, droppedAt?: Point) => void;
  duplicate: (step: DrawnStep) => void;
  connect: (from: number, to: number) => void;
  /** Removes what is selected. */
  remove: () => void;
  /** Selects an element, brings it into sight, and goes to its name. Without one, it goes to the workflow's. */
  open: (element?: string) => void;
  /** Puts another drawing in the place of this one. */
  replace: (drawing: Drawing) => void;
}

const newStep = (kind: StepKind): Step => ({
  name: texts.newNames[kind],
  type: kind === 'scheduled' ? 'action' : kind,
});

const cornerFor = ({ x, y }: Point): Point => ({ x: x - STEP_SIZE.width / 2, y: y - STEP_SIZE.height / 2 });

export function focusName(): void {
  const field = document.querySelector<HTMLInputElement>(`#${NAME_FIELD}`);
  field?.focus({ preventScroll: true });
  field?.select();
}

/** The element if there is one, so that Tab and the arrow keys go on from there. */
export function focusCanvas(element?: string): void {
  const canvas = document.getElementById(CANVAS);
  (canvas?.querySelector<HTMLElement>(`[data-id="${element}"]`) ?? canvas)?.focus({ preventScroll: true });
}

/** What changes the drawing, the selection and the view together. */
export function useCommands(editor: Editor): Commands {
  const flow = useReactFlow();
  const { viewportStore } = useReactFlowStoreApi();
  const { drawing } = editor;

  function reveal({ position }: DrawnStep): void {
    const [{ width, height }, { x, y, zoom }] = [viewportStore.getState(), flow.getViewport()];
    const margin = 48;
    const shift = (start: number, size: number, room: number): number =>
      Math.max(0, margin - start) - Math.max(0, start + size + margin - room);
    void flow.setViewport({
      x: x + shift(position.x * zoom + x, STEP_SIZE.width * zoom, width),
      y: y + shift(position.y * zoom + y, STEP_SIZE.height * zoom, height),
      zoom,
    });
  }

  function centre(): Point {
    const [{ width, height }, { x, y, zoom }] = [viewportStore.getState(), flow.getViewport()];
    return { x: (width / 2 - x) / zoom, y: (height / 2 - y) / zoom };
  }

  function show(changed: Drawing, element: string): void {
    flushSync(() => [editor.edit(() => changed), editor.select([element])]);
    focusName();
  }

  function showNewStep(changed: Drawing): void {
    const id = edits.nextStepId(drawing);
    show(changed, stepElement(id));
    reveal(stepOf(changed, id));
  }

  function withStep(step: Step, droppedAt?: Point): Drawing {
    if (droppedAt) return edits.addStep(drawing, step, cornerFor(flow.screenToFlowPosition(droppedAt)));
    if (editor.step) return edits.addStepAfter(drawing, step, editor.step.id);
    if (editor.transition) return edits.insertStep(drawing, step, editor.transition.key);
    const unfinished = drawing.steps.findLast((each) => hasExit(each) && exitsOf(drawing, each.id).length === 0);
    if (unfinished) return edits.addStepAfter(drawing, step, unfinished.id);
    return edits.addStepNear(drawing, step, cornerFor(centre()));
  }

  return {
    add: (kind, droppedAt) => showNewStep(withStep(newStep(kind), droppedAt)),
    duplicate: (step) => showNewStep(edits.addStepNear(drawing, step, step.position)),
    connect(from, to) {
      if (!edits.mayConnect(drawing, from, to)) return;
      show(edits.connect(drawing, from, to), transitionElement(edits.nextTransitionKey(drawing)));
    },
    remove() {
      editor.removeSelected();
      focusCanvas();
    },
    open(element = '') {
      flushSync(() => editor.select([element]));
      focusName();
      const from = drawing.transitions.find(({ key }) => transitionElement(key) === element)?.from;
      const step = drawing.steps.find(({ id }) => id === from || stepElement(id) === element);
      if (step) reveal(step);
    },
    replace(changed) {
      flushSync(() => [editor.edit(() => changed), editor.select([])]);
      void flow.fitView(FIT);
    },
  };
}
