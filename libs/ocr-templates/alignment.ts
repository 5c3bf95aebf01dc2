// Finds where a zone of the sample lies on another scan, by the printed words that both pages have. Both are straight.
import type { Box, ScannedPage, Word } from '#libs/extractors';
import type { Zone } from './definition.js';

interface Point {
  x: number;
  y: number;
}

/** One word on both pages. */
interface Pair {
  word: Word;
  from: Point;
  to: Point;
}

interface Mapping {
  scale: number;
  shift: Point;
}

const MAX_PAIRS = 40;
/** These three are shares of the page's size. */
const TOLERANCE = 0.008;
const SMALL_SHIFT = 0.08;
const WIDE_SPREAD = 0.15;
/** Other paper, a cropped scan or a reduced copy. */
const MAX_SCALING = 1.6;

const centreOf = ({ left, top, width, height }: Box): Point => ({ x: left + width / 2, y: top + height / 2 });
const distance = (one: Point, other: Point): number => Math.hypot(one.x - other.x, one.y - other.y);
const mapped = ({ scale, shift }: Mapping, { x, y }: Point): Point => ({
  x: x * scale + shift.x,
  y: y * scale + shift.y,
});
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const middleOf = (points: Point[]): Point => ({ x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) });

/** Figures differ from one document to the next, and a word that comes twice could be either. */
function landmarksOf({ words }: ScannedPage): Map<string, Word> {
  const seen = new Map<string, Word | null>();
  for (const word of words) {
    const key = word.text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
    if (/\p{L}{2}/u.test(key)) seen.set(key, seen.has(key) ? null : word);
  }
  return new Map([...seen].filter((entry): entry is [string, Word] => entry[1] !== null));
}

function pairsOf(sample: ScannedPage, scan: ScannedPage): Pair[] {
  const onScan = landmarksOf(scan);
  return [...landmarksOf(sample)].flatMap(([key, word]) => {
    const twin = onScan.get(key);
    return twin ? [{ word, from: centreOf(word), to: centreOf(twin) }] : [];
  });
}

/** By least squares. Points that lie close together say little about the scale, so `usualScale` then stands. */
function fitted(pairs: Pair[], usualScale: number, minSpread: number): Mapping {
  const [from, to] = [middleOf(pairs.map((pair) => pair.from)), middleOf(pairs.map((pair) => pair.to))];
  const variance = mean(pairs.map((pair) => distance(pair.from, from) ** 2));
  const covariance = mean(
    pairs.map((pair) => (pair.from.x - from.x) * (pair.to.x - to.x) + (pair.from.y - from.y) * (pair.to.y - to.y)),
  );
  const scale = Math.sqrt(variance) > minSpread ? covariance / variance : usualScale;
  return { scale, shift: { x: to.x - from.x * scale, y: to.y - from.y * scale } };
}

/** The mapping that most words agree on. Without one, the pages are taken to be the same but for their resolution. */
function mappingOf(pairs: Pair[], sample: ScannedPage, scan: ScannedPage): Mapping {
  const usual: Mapping = { scale: scan.width / sample.width, shift: { x: 0, y: 0 } };
  const fit = (some: Pair[]): Mapping => fitted(some, usual.scale, (WIDE_SPREAD / 4) * sample.width);
  // A few neighbouring words may be a name that is merely mentioned elsewhere on the page.
  const isCredible = (agreeing: Pair[]): boolean =>
    agreeing.every(({ from, to }) => distance(mapped(usual, from), to) < SMALL_SHIFT * scan.height) ||
    (agreeing.length > 2 && agreeing.some(({ to }) => Math.abs(to.y - agreeing[0].to.y) > WIDE_SPREAD * scan.height));

  const seeds = pairs.filter((_, index) => index % Math.ceil(pairs.length / MAX_PAIRS) === 0);
  let best: Pair[] = [];
  for (const [index, one] of seeds.entries()) {
    for (const other of seeds.slice(index)) {
      const guess = fit([one, other]);
      if (guess.scale > usual.scale * MAX_SCALING || guess.scale < usual.scale / MAX_SCALING) continue;
      const agreeing = pairs.filter(({ from, to }) => distance(mapped(guess, from), to) < TOLERANCE * scan.width);
      if (agreeing.length > best.length && isCredible(agreeing)) best = agreeing;
    }
  }
  return best.length > 0 ? fit(best) : usual;
}

const boxOf = (zone: Zone, { width, height }: ScannedPage): Box => ({
  ...{ left: zone.left * width, top: zone.top * height },
  ...{ width: zone.width * width, height: zone.height * height },
});

/** Gives the place of each zone on `scan`. */
export function align(sample: ScannedPage | undefined, scan: ScannedPage): (zone: Zone) => Box {
  if (!sample) return (zone) => boxOf(zone, scan);
  const pairs = pairsOf(sample, scan);
  const mapping = mappingOf(pairs, sample, scan);
  return (zone) => {
    const { left, top, width, height } = boxOf(zone, sample);
    // A zone follows the label to its left up or down the page, as a total does below a table of any length.
    const label = pairs
      .filter(({ word, from }) => from.y > top && from.y < top + height && word.left + word.width / 2 < left)
      .filter(({ from, to }) => Math.abs(mapped(mapping, from).x - to.x) < 2 * TOLERANCE * scan.width)
      .sort((one, other) => other.from.x - one.from.x)
      .at(0);
    const drop = label ? label.to.y - mapped(mapping, label.from).y : 0;
    const corner = mapped(mapping, { x: left, y: top });
    return { left: corner.x, top: corner.y + drop, width: width * mapping.scale, height: height * mapping.scale };
  };
}
