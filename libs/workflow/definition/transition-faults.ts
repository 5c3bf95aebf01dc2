import { standsAlone, type Edge, type Graph } from './graph.js';
import type { DefinitionFault } from './shape.js';
import { sentence, syntax, type Complaint, type SyntaxCheck } from './step-faults.js';

const COLOR = /^(#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i;

function describe({ name, from, to }: Edge): string {
  return ['The transition', name && `"${name}"`, from && `from "${from}"`, to && `to "${to}"`]
    .filter(Boolean)
    .join(' ');
}

function* ends(edge: Edge, graph: Graph): Generator<Complaint> {
  for (const [field, role, barred] of [
    ['from', 'source', 'end'],
    ['to', 'target', 'start'],
  ] as const) {
    const step = graph.find(edge[field]);
    if (!edge[field]) yield { field, text: `is loose: it has no ${role}` };
    else if (!step) yield { field, text: `is loose: there is no step "${edge[field]}"` };
    else if (standsAlone(step)) yield { field, text: `touches "${step.name}", which must stay unconnected` };
    else if (step.type === barred) yield { field, text: `cannot have a step of the type "${barred}" as its ${role}` };
  }
}

function* naming(edge: Edge, graph: Graph): Generator<Complaint> {
  const source = graph.find(edge.from);
  if (!source) return;
  const siblings = graph.leaving(source.name);
  const isTwin = ({ name, to }: Edge): boolean => (edge.name ? name === edge.name : !name && to === edge.to);
  if (siblings.find(isTwin) !== edge) {
    yield {
      field: 'name',
      text: `is a duplicate: each transition that leaves "${source.name}" needs a name of its own`,
    };
  } else if (!edge.name && siblings.length > 1 && source.type !== 'fork') {
    yield { field: 'name', text: `needs a name, because several leave "${source.name}"` };
  }
}

export function transitionFaults(graph: Graph, checkSyntax: SyntaxCheck): DefinitionFault[] {
  return graph.edges.flatMap((edge) => {
    const complaints = [...ends(edge, graph), ...naming(edge, graph), ...syntax('script', edge.script, checkSyntax)];
    if (edge.color && !COLOR.test(edge.color))
      complaints.push({ field: 'color', text: 'needs a colour such as #2f9e44' });
    const step = (graph.find(edge.from) ?? graph.find(edge.to))?.name;
    return complaints.map(({ text, ...place }) => ({
      message: sentence(`${describe(edge)} ${text}`),
      ...{ step, transition: edge.index, ...place },
    }));
  });
}
