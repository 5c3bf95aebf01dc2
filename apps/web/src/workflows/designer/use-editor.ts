import { useMemo, useState } from 'react';
import { stepElement, transitionElement } from '../diagram/elements.js';
import type { Drawing, DrawnStep, DrawnTransition } from '../model/drawing.js';
import { remove } from '../model/edits.js';
import { endGesture, record, redo, startHistory, undo } from '../model/history.js';

export interface Editor {
  drawing: Drawing;
  /** Edits in a row with the same `gesture` are undone as one. */
  edit: (change: (drawing: Drawing) => Drawing, gesture?: string) => void;
  endGesture: () => void;
  undo: () => void;
  redo: () => void;
  canUndo: boolean;
  canRedo: boolean;
  /** The ids of the elements. */
  selected: string[];
  select: (elements: string[] | ((before: string[]) => string[])) => void;
  removeSelected: () => void;
  /** If it is all that is selected. */
  step?: DrawnStep;
  transition?: DrawnTransition;
}

export function useEditor(initial: Drawing): Editor {
  const [history, setHistory] = useState(() => startHistory(initial));
  const [wanted, select] = useState<string[]>([]);
  const drawing = history.present;
  const edit: Editor['edit'] = (change, gesture) => setHistory((now) => record(now, change(now.present), gesture));

  // What was selected may be gone after an undo.
  const { steps, transitions, selected } = useMemo(() => {
    const steps = drawing.steps.filter(({ id }) => wanted.includes(stepElement(id)));
    const transitions = drawing.transitions.filter(({ key }) => wanted.includes(transitionElement(key)));
    const selected = [
      ...steps.map(({ id }) => stepElement(id)),
      ...transitions.map(({ key }) => transitionElement(key)),
    ];
    return { steps, transitions, selected };
  }, [drawing, wanted]);

  return {
    drawing,
    edit,
    endGesture: () => setHistory(endGesture),
    undo: () => setHistory(undo),
    redo: () => setHistory(redo),
    canUndo: history.past.length > 0,
    canRedo: history.future.length > 0,
    selected,
    select,
    removeSelected() {
      const [ids, keys] = [steps.map(({ id }) => id), transitions.map(({ key }) => key)];
      if (selected.length > 0) edit((now) => remove(now, ids, keys));
      select([]);
    },
    ...(selected.length === 1 && { step: steps[0], transition: transitions[0] }),
  };
}
