import { Graph } from './graph.js';
import type { Definition, DefinitionFault } from './shape.js';
import { stepFaults, type SyntaxCheck } from './step-faults.js';
import { transitionFaults } from './transition-faults.js';

function* overallFaults(graph: Graph): Generator<DefinitionFault> {
  const { name } = graph.definition;
  // It becomes part of an address.
  if (name !== name.trim() || /^\.{0,2}$|[/\p{Cc}]/u.test(name)) {
    yield { field: 'name', message: 'The workflow needs a name, without a slash and without spaces around it.' };
  }
  if (graph.ofType('start').length === 0) yield { message: 'The workflow has no step of the type "start".' };
}

/** Everything that keeps a definition from being deployed. */
export function faultsOf(definition: Definition, checkSyntax: SyntaxCheck): DefinitionFault[] {
  const graph = new Graph(definition);
  return [...overallFaults(graph), ...stepFaults(graph, checkSyntax), ...transitionFaults(graph, checkSyntax)];
}

/** Gives each step that has no id the next free one. */
export function numbered(definition: Definition): Definition {
  let last = Math.max(0, ...definition.steps.map(({ id }) => id ?? 0));
  return { ...definition, steps: definition.steps.map((step) => ({ ...step, id: step.id ?? ++last })) };
}
