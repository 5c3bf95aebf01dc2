import type { Schemas } from '../../api/client.js';
import { run as texts } from '../../texts/tasks.js';
import { stepElement, transitionElement, type Mark, type Marks } from '../diagram/elements.js';
import type { Drawing } from '../model/drawing.js';

export type HistoryEntry = Schemas['RunHistoryEntry'];

/** Where a run is, where it failed, and which way it came. A transition's key is its index in the definition. */
export function runMarks(drawing: Drawing, run: Schemas['RunSummary'], history: HistoryEntry[]): Marks {
  const marks = new Map<string, Mark>();
  const moves = history.filter(({ kind }) => kind === 'moved');
  const timesTaken = (key: number): number => moves.filter(({ transition }) => transition === key).length;

  for (const { key } of drawing.transitions) {
    const count = timesTaken(key);
    if (run.error?.transition === key) marks.set(transitionElement(key), { tone: 'fault', text: run.error.message });
    else if (count > 0) marks.set(transitionElement(key), { tone: 'passed', text: texts.passed(count) });
  }
  for (const { id, name, type } of drawing.steps) {
    const along = drawing.transitions.filter(({ from, to }) => (type === 'end' ? to : from) === id);
    const times = along.map(({ key }) => timesTaken(key));
    // One pass through a fork takes all of its transitions.
    const count = type === 'fork' ? Math.max(0, ...times) : times.reduce((sum, each) => sum + each, 0);
    if (run.error?.step === name) marks.set(stepElement(id), { tone: 'fault', text: run.error.message });
    else if (run.state !== 'ended' && run.steps.includes(name))
      marks.set(stepElement(id), { tone: 'current', text: texts.isHere });
    else if (count > 0) marks.set(stepElement(id), { tone: 'passed', text: texts.passed(count), count });
  }
  return marks;
}
