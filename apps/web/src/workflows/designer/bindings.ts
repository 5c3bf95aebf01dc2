import type { CodeFault } from '../../shared/code-editor/index.js';
import type { PlacedFault } from './faults.js';

type TextProperty<T> = { [Key in keyof T]-?: string extends T[Key] ? Key : never }[keyof T] & string;

/** Ties inputs to the properties of a step, a transition or the workflow, and to their faults. */
export interface Bindings<T> {
  set: (changes: Partial<T>) => void;
  /** For an input that reports its value. */
  value: (property: TextProperty<T>) => { value: string; onChange: (value?: string) => void; error?: string };
  /** For an input that reports an event. */
  text: (property: TextProperty<T>) => {
    value: string;
    onChange: (event: { target: { value: string } }) => void;
    error?: string;
  };
  code: (property: TextProperty<T>) => { value: string; onChange: (value: string) => void; faults: CodeFault[] };
}

export function bind<T>(
  subject: T,
  faults: PlacedFault[],
  change: (changes: Partial<T>, typedIn?: string) => void,
): Bindings<T> {
  const faultsOf = (property: string): PlacedFault[] => faults.filter(({ field }) => field === property);
  const value: Bindings<T>['value'] = (property) => ({
    value: (subject[property] as string | undefined) ?? '',
    onChange: (typed) => change({ [property]: typed } as Partial<T>, property),
    error: faultsOf(property)[0]?.message,
  });
  return {
    set: (changes) => change(changes),
    value,
    text: (property) => ({ ...value(property), onChange: ({ target }) => value(property).onChange(target.value) }),
    code: (property) => ({
      value: value(property).value,
      onChange: value(property).onChange,
      faults: faultsOf(property).map(({ line = 1, message }) => ({ line, message })),
    }),
  };
}
