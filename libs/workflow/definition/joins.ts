import type { Graph } from './graph.js';

/**
 * Whether a join has to wait for a branch that is at the step `from`. In a loop every step leads to every other, so a
 * path through one of the forks above the join belongs to the next round. It counts only for a branch that was sent
 * back there without having joined.
 */
export function awaits(graph: Graph, join: string, from: string): boolean {
  const forksAbove = graph
    .ofType('fork')
    .map(({ name }) => name)
    .filter((fork) => !graph.reach(graph.start.name, (name) => name === fork).has(join));
  const ahead = [...graph.reach(from, (name) => name === join || forksAbove.includes(name))];
  if (ahead.includes(join)) return true;
  return ahead.some((name) => forksAbove.includes(name)) && ahead.every((name) => graph.step(name).type !== 'join');
}
