import { Graph, layout } from '@dagrejs/dagre';
import { GRID, isUpright, snap, STEP_SIZE, type Point, type Side } from './geometry.js';

const RANK_DIRECTIONS = { bottom: 'TB', top: 'BT', right: 'LR', left: 'RL' } as const;

/** A position for each step, in their order, such that the transitions lead towards `direction`. */
export function placesOf(
  steps: { id: number }[],
  transitions: { from: number; to: number }[],
  direction: Side,
): Point[] {
  const graph = new Graph();
  const ranksep = (isUpright(direction) ? 4 : 6) * GRID;
  graph.setGraph({ rankdir: RANK_DIRECTIONS[direction], ranksep, nodesep: 2 * GRID, edgesep: 4 * GRID });
  // Names that are numbers would be sorted, and loops are broken in the order of the steps.
  const nameOf = (id: number): string => `step ${id}`;
  for (const { id } of steps) graph.setNode(nameOf(id), { ...STEP_SIZE });
  for (const { from, to } of transitions) if (from !== to) graph.setEdge(nameOf(from), nameOf(to), {});
  layout(graph);
  return steps.map(({ id }) => {
    const { x, y } = graph.node(nameOf(id)) as Point;
    return snap({ x: x - STEP_SIZE.width / 2, y: y - STEP_SIZE.height / 2 });
  });
}
