import { Problem, secondsIn } from '#libs/platform';
import { formOf, isGiven, standsAlone, type Graph } from './graph.js';
import type { DefinitionFault, Step } from './shape.js';

export type SyntaxCheck = (source: string) => { message: string; line?: number } | undefined;

/** What follows "The step …". */
export type Complaint = Pick<DefinitionFault, 'field' | 'line'> & { text: string };

const OWN_FIELDS: Record<Step['type'], (keyof Step)[]> = {
  start: ['form'],
  task: ['form', 'assign', 'due', 'repeat', 'notify', 'subject', 'body'],
  mail: ['to', 'subject', 'body'],
  end: ['endsRun'],
  ...{ action: ['script'], decision: ['script'], library: ['script'], fork: [], join: [] },
};
const TYPED_FIELDS = new Set(Object.values(OWN_FIELDS).flat());

export const sentence = (text: string): string => text.replace(/\.?$/, '.');

export function* syntax(field: string, source: string | undefined, checkSyntax: SyntaxCheck): Generator<Complaint> {
  const fault = isGiven(source) ? checkSyntax(source) : undefined;
  if (!fault) return;
  const script = field === 'script' ? 'script' : `${field} script`;
  yield { field, line: fault.line, text: `has an error in line ${fault.line ?? 1} of its ${script}: ${fault.message}` };
}

function* identity(step: Step, graph: Graph): Generator<Complaint> {
  const { steps } = graph.definition;
  const earlier = steps.slice(0, steps.indexOf(step));
  if (!isGiven(step.name)) yield { field: 'name', text: `of the type "${step.type}" needs a name` };
  else if (earlier.some(({ name }) => name === step.name))
    yield { field: 'name', text: 'has the name of another step' };
  if (step.id !== undefined && earlier.some(({ id }) => id === step.id)) {
    yield { field: 'id', text: `has the id ${step.id}, as another step has` };
  }
  if (step.type === 'start' && step !== graph.start) yield { text: 'is a second start' };
}

function* properties(step: Step, graph: Graph): Generator<Complaint> {
  for (const field of TYPED_FIELDS) {
    if (step[field] && !OWN_FIELDS[step.type].includes(field)) {
      yield { field, text: `has "${field}", which a step of the type "${step.type}" cannot have` };
    }
  }
  if (step.sourcePosition && step.sourcePosition === step.targetPosition && !standsAlone(step)) {
    yield { field: 'targetPosition', text: `has the same source and target position, "${step.sourcePosition}"` };
  }
  for (const field of ['due', 'repeat'] as const) {
    const duration = step[field];
    if (!duration || secondsIn(duration)) continue;
    yield {
      field,
      text: `has "${duration}" as "${field}", which is not a duration from 1 s to 100 years, such as P2DT3H`,
    };
  }
  if (step.repeat && !step.due) yield { field: 'repeat', text: 'has "repeat" but no "due"' };
  if (step.type === 'mail' && !isGiven(step.to)) yield { field: 'to', text: 'has no recipient' };
  const routes = step.type === 'decision' || (step.type === 'action' && graph.leaving(step.name).length > 1);
  if (routes && !isGiven(step.script)) yield { field: 'script', text: 'needs a script that names a transition' };
}

function* connections(step: Step, graph: Graph, reachable?: Set<string>): Generator<Complaint> {
  if (standsAlone(step)) return;
  const ways = graph.leaving(step.name).length;
  if (step.type !== 'start' && reachable?.has(step.name) === false) yield { text: 'is unreachable from the start' };
  if (ways === 0 && step.type !== 'end') yield { text: 'has no transition that leaves it' };
  if (ways > 1 && ['mail', 'join'].includes(step.type)) yield { text: 'cannot choose among several transitions' };
}

function* form(step: Step, graph: Graph): Generator<Complaint> {
  try {
    for (const field of formOf(step).fields) {
      if (field.element !== 'button' || graph.leaving(step.name).length === 0) continue;
      if (graph.match(step.name, field.transition)) continue;
      const names = graph.choices(step.name).map((name) => `"${name}"`);
      yield { field: 'form', text: `has a button "${field.name}" whose transition is none of ${names.join(', ')}` };
    }
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const line = Number(/^Line (\d+)/.exec(error.message)?.[1]) || undefined;
    yield { field: 'form', line, text: `has a bad form. ${error.message}` };
  }
}

export function stepFaults(graph: Graph, checkSyntax: SyntaxCheck): DefinitionFault[] {
  const reachable = graph.ofType('start').length > 0 ? graph.reach(graph.start.name) : undefined;
  return graph.definition.steps.flatMap((step) =>
    [
      ...identity(step, graph),
      ...properties(step, graph),
      ...connections(step, graph, reachable),
      ...form(step, graph),
      ...syntax('script', step.script, checkSyntax),
      ...syntax('assign', step.assign, checkSyntax),
    ].map(({ text, ...place }) => ({
      message: sentence(`The step "${step.name}" ${text}`),
      step: step.name,
      ...place,
    })),
  );
}
