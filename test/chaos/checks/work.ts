import type { History } from '../history.js';
import type { Violation } from './violation.js';

const VERBS = ['create', 'upload', 'move', 'share', 'trash', 'restore', 'purge'];

/** A run in which next to nothing happened would pass every other check. */
export function checkWork({ writes, searches, downloads }: History, faults: number, ticks: number): Violation[] {
  const acknowledged = writes.filter(({ outcome }) => outcome === 'acknowledged');
  const needs: [what: string, done: number, least: number][] = [
    ['faults', faults, 1],
    ['cron ticks', ticks, 3],
    ['acknowledged writes', acknowledged.length, Math.max(100, 5 * faults)],
    ['searches with hits', searches.filter(({ hits }) => hits.length > 0).length, Math.max(30, 2 * faults)],
    ['nodes that answered a search', new Set(searches.map(({ node }) => node)).size, 3],
    ['downloads', downloads.filter(({ sha256 }) => sha256).length, 1],
    ['downloads that were denied', downloads.filter(({ sha256 }) => !sha256).length, 1],
    ['kinds of write', new Set(acknowledged.map(({ verb }) => verb)).size, VERBS.length],
  ];
  return needs
    .filter(([, done, least]) => done < least)
    .map(([what, done, least]) => ({ kind: 'too-little-work', detail: `There were ${done} ${what}, of ${least}.` }));
}
