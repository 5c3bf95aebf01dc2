import { parseWorkflowForms, quote, type WorkflowForm } from '#libs/forms';
import { Problem } from '#libs/platform';
import type { Definition, Step, Transition } from './shape.js';

export type Edge = Transition & { index: number };

/** What OpenKM calls the form of the start. */
const START_FORM = 'run_config';

export const isScheduled = ({ type, name }: Step): boolean => type === 'action' && name.startsWith('scheduled_');
export const standsAlone = (step: Step): boolean => step.type === 'library' || isScheduled(step);
/** An editor that was left empty gives a blank text. */
export const isGiven = (text: string | undefined): text is string => Boolean(text?.trim());

/** Of several forms in one XML, a step has the one that names it. */
export function formOf({ form, name, type }: Step): WorkflowForm {
  if (!isGiven(form)) return { task: name, fields: [] };
  const forms = parseWorkflowForms(form);
  const found =
    forms.length === 1
      ? forms[0]
      : forms.find(({ task }) => task === name || (type === 'start' && task === START_FORM));
  if (!found) throw new Problem('invalid-definition', `None of its forms has task=${quote(name)}.`);
  return { ...found, task: name };
}

/** A definition, indexed for walking. */
export class Graph {
  readonly edges: Edge[];
  private readonly steps: Map<string, Step>;
  private readonly outgoing = new Map<string | undefined, Edge[]>();

  constructor(readonly definition: Definition) {
    this.steps = new Map(definition.steps.map((step) => [step.name, step]));
    this.edges = definition.transitions.map((transition, index) => ({ ...transition, index }));
    for (const edge of this.edges) this.outgoing.set(edge.from, [...this.leaving(edge.from), edge]);
  }

  get start(): Step {
    return this.ofType('start')[0];
  }

  ofType(type: Step['type']): Step[] {
    return this.definition.steps.filter((step) => step.type === type);
  }

  find(name: string | undefined): Step | undefined {
    return name === undefined ? undefined : this.steps.get(name);
  }

  step(name: string): Step {
    return this.steps.get(name)!;
  }

  leaving(name: string | undefined): Edge[] {
    return this.outgoing.get(name) ?? [];
  }

  choices(step: string): string[] {
    return this.leaving(step).flatMap(({ name }) => name || []);
  }

  /** The only transition needs no name. If it has none, nothing is routed by name. */
  match(step: string, wanted?: string | null): Edge | undefined {
    const edges = this.leaving(step);
    if (edges.length === 1 && !(wanted && edges[0].name)) return edges[0];
    return wanted ? edges.find(({ name }) => name === wanted) : undefined;
  }

  choose(step: string, wanted?: string | null): Edge {
    const edge = this.match(step, wanted);
    if (edge) return edge;
    const fault = wanted ? `has no transition ${quote(wanted)}` : 'needs the name of a transition';
    const valid = this.choices(step).map((name) => `"${name}"`);
    throw new Problem('bad-request', `The step "${step}" ${fault}. The valid names are ${valid.join(', ')}.`);
  }

  /** The steps that can follow, and `from` itself. A path ends at a step for which `endsPath` holds. */
  reach(from: string, endsPath: (name: string) => boolean = () => false): Set<string> {
    const reached = new Set([from]);
    for (const name of reached) {
      if (endsPath(name)) continue;
      for (const { to } of this.leaving(name)) if (to !== undefined) reached.add(to);
    }
    return reached;
  }
}
