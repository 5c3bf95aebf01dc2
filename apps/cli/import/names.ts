import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { nameKey } from '#libs/platform';

const MAX_NAME_BYTES = 255;
const MAX_EXTENSION_LENGTH = 16;

interface Named {
  name: string;
  rawName: Buffer;
}

/** `report.pdf` becomes `report (3f9a1c).pdf`. Later imports find the item by this name, so it must never change. */
function markedName({ name, rawName }: Named, digits: number): string {
  const plain = name.normalize('NFC');
  const extension = extname(plain).length <= MAX_EXTENSION_LENGTH ? extname(plain) : '';
  const ending = ` (${createHash('sha256').update(rawName).digest('hex').slice(0, digits)})${extension}`;
  const stem = [...plain.slice(0, plain.length - extension.length)];
  while (Buffer.byteLength(stem.join('') + ending) > MAX_NAME_BYTES) stem.pop();
  return stem.join('') + ending;
}

const isNormal = ({ name, rawName }: Named): boolean => rawName.equals(Buffer.from(name.normalize('NFC')));

/**
 * The name on the server for each entry of one folder, given the names that are there already.
 * Of names that the server would take for the same, one stays and the others are marked with a hash of their spelling.
 * What an earlier import chose holds, whichever twins have come or gone since.
 */
export function chooseNames<T extends Named>(entries: T[], storedNames: string[]): Map<T, string> {
  const stored = new Map(storedNames.map((name) => [nameKey(name), name]));
  const localKeys = new Set(entries.map(({ name }) => nameKey(name)));
  const taken = new Set<string>();
  const isFree = (name: string): boolean => !taken.has(nameKey(name)) && (stored.get(nameKey(name)) ?? name) === name;

  function choose(entry: T): string {
    let marked = markedName(entry, 6);
    for (let digits = 7; localKeys.has(nameKey(marked)) || taken.has(nameKey(marked)); digits++)
      marked = markedName(entry, digits);
    const plain = entry.name.normalize('NFC');
    const name = isFree(plain) && !stored.has(nameKey(marked)) ? plain : marked;
    taken.add(nameKey(name));
    return name;
  }

  const inTurn = entries.toSorted((a, b) => Number(isNormal(b)) - Number(isNormal(a)) || a.rawName.compare(b.rawName));
  return new Map(inTurn.map((entry) => [entry, choose(entry)]));
}
