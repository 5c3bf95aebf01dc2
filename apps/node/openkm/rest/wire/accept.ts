import { WireRefusal } from './refusal.js';

function rangeOf(typed: string): { range: string; quality: number } {
  const range = typed.split(';')[0].trim().toLowerCase();
  // Programs send `octet-stream` and `*`.
  return { range: range.includes('/') ? range : '*/*', quality: Number(/;\s*q=([\d.]+)/i.exec(typed)?.[1] ?? 1) };
}

const vagueness = (range: string): number => range.split('*').length;

/** The offered type that the caller likes best. Among equals it is the first. */
export function negotiate(accept: string | undefined, offered: readonly string[]): string {
  const ranges = (accept ?? '').split(',').map(rangeOf);
  ranges.sort((a, b) => b.quality - a.quality || vagueness(a.range) - vagueness(b.range));
  const welcome = offered.filter((type) => !ranges.some(({ range, quality }) => range === type && quality === 0));
  for (const { range } of ranges.filter(({ quality }) => quality > 0)) {
    const type = welcome.find((one) => ['*/*', one, one.replace(/\/.*/, '/*')].includes(range));
    if (type) return type;
  }
  throw new WireRefusal(406, `This route answers with ${offered.join(' or ')}.`);
}
