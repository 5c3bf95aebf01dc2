const MAX_STEPS_BACK = 200;

export interface History<T> {
  past: T[];
  present: T;
  future: T[];
  /** What the last change belonged to, if more of it may follow. */
  gesture?: string;
}

export const startHistory = <T>(present: T): History<T> => ({ past: [], present, future: [] });

/** Changes in a row that name the same gesture, such as a drag or the typing in one field, are undone as one. */
export function record<T>(history: History<T>, present: T, gesture?: string): History<T> {
  if (present === history.present) return history;
  const goesOn = gesture !== undefined && gesture === history.gesture;
  const past = goesOn ? history.past : [...history.past, history.present].slice(-MAX_STEPS_BACK);
  return { past, present, future: [], gesture };
}

export const endGesture = <T>(history: History<T>): History<T> =>
  history.gesture === undefined ? history : { ...history, gesture: undefined };

export function undo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
