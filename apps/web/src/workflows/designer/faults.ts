import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { api, bodyOf } from '../../api/client.js';
import { stepElement, transitionElement, type Marks } from '../diagram/elements.js';
import type { Fault } from '../model/definition.js';
import { toDefinition, type Drawing } from '../model/drawing.js';

const CHECK_DELAY_MS = 400;

/** It names elements, which stay the same when steps are renamed and transitions removed. */
export type PlacedFault = Fault & { elements: string[] };

function elementsOf({ steps, transitions }: Drawing, { step, transition }: Fault): string[] {
  if (transition !== undefined) return [transitionElement(transitions[transition].key)];
  return steps.filter(({ name }) => name === step).map(({ id }) => stepElement(id));
}

export async function check(drawing: Drawing, signal?: AbortSignal): Promise<PlacedFault[]> {
  const { faults } = await bodyOf(api.POST('/workflows/check', { body: toDefinition(drawing), signal }));
  return faults.map((fault) => ({ ...fault, elements: elementsOf(drawing, fault) }));
}

export const faultsAt = (faults: PlacedFault[], element: string): PlacedFault[] =>
  faults.filter(({ elements }) => elements.includes(element));

function marksOf(faults: PlacedFault[]): Marks {
  const markAt = (element: string): [string, { tone: 'fault'; text: string; count: number }] => {
    const messages = faultsAt(faults, element).map(({ message }) => message);
    return [element, { tone: 'fault', text: messages.join(' '), count: messages.length }];
  };
  return new Map(faults.flatMap(({ elements }) => elements.map(markAt)));
}

export interface Findings {
  /** Nothing until the first answer. */
  faults?: PlacedFault[];
  marks: Marks;
  /** Why the drawing could not be checked. */
  error: Error | null;
}

/** Has the server check the drawing whenever the user pauses. Moving steps about needs no new check. */
export function useFindings(drawing: Drawing): Findings {
  const [settled] = useDebouncedValue(drawing, CHECK_DELAY_MS);
  const checked = useMemo(
    () => ({ ...settled, steps: settled.steps.map((step) => ({ ...step, position: { x: 0, y: 0 } })) }),
    [settled],
  );
  const { data: faults, error } = useQuery({
    queryKey: ['workflow-check', checked],
    queryFn: ({ signal }) => check(checked, signal),
    placeholderData: keepPreviousData,
    gcTime: 10_000,
  });
  return { faults, error, marks: useMemo(() => marksOf(faults ?? []), [faults]) };
}
