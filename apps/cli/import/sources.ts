import { asOnWindows, SIDECAR_ENDING, VERSION_FILE } from '../sidecars/layout.js';
import type { LocalEntry } from './scan.js';

/** A file or a folder, and the sidecar beside it. */
export interface Described {
  entry: LocalEntry;
  sidecar?: LocalEntry;
}

/** All the files that make one item. */
export interface Source extends Described {
  /** The entry is not there: tools that copy trees may drop an empty file. */
  lacksPlaceholder?: boolean;
  history: Described[];
  /** Set for a folder. */
  sources?: Source[];
}

/** Latin-1 gives each byte a character, so names of any encoding can be cut and compared. */
const keyOf = ({ rawName }: LocalEntry): string => rawName.toString('latin1');

function cutTo(entry: LocalEntry, key: string, name: string): LocalEntry {
  const path = entry.path.subarray(0, entry.path.length - entry.rawName.length + key.length);
  return { path, rawName: Buffer.from(key, 'latin1'), name, label: entry.label.slice(0, -entry.name.length) + name };
}

/** Takes every file for a document of its own. */
export const plainSources = (entries: LocalEntry[]): Source[] =>
  entries.map((entry) => ({ entry, history: [], sources: entry.entries && plainSources(entry.entries) }));

/** Gathers the sidecars and the version files of OpenKM's format around the items that they belong to. */
export function bundledSources(entries: LocalEntry[]): Source[] {
  const sources = new Map<string, Source>();
  const versions = new Map<string, Described>();
  const isSidecar = (entry: LocalEntry): boolean => !entry.entries && entry.name.endsWith(SIDECAR_ENDING);
  const add = (entry: LocalEntry, lacksPlaceholder?: boolean): Source => {
    const source = { entry, lacksPlaceholder, history: [], sources: entry.entries && bundledSources(entry.entries) };
    sources.set(keyOf(entry), source);
    return source;
  };
  const keys = new Set(entries.map(keyOf));
  // On Windows `Acme Inc.` becomes `Acme Inc`, while the names of its sidecar and its versions keep the dot.
  const itemNamed = (key: string): Source | undefined =>
    sources.get(key) ?? (keys.has(asOnWindows(key) + SIDECAR_ENDING) ? undefined : sources.get(asOnWindows(key)));

  // A name comes before those that extend it, as the entries are sorted.
  for (const entry of entries.filter((candidate) => !isSidecar(candidate))) {
    const key = entry.entries ? undefined : VERSION_FILE.exec(keyOf(entry))?.[1];
    const name = VERSION_FILE.exec(entry.name)?.[1];
    if (!key || !name || itemNamed(key)?.sources) {
      add(entry);
      continue;
    }
    const version = { entry };
    versions.set(keyOf(entry), version);
    (itemNamed(key) ?? add(cutTo(entry, key, name), true)).history.push(version);
  }
  for (const entry of entries.filter(isSidecar)) {
    const key = keyOf(entry).slice(0, -SIDECAR_ENDING.length);
    const [namesake, owner] = [sources.get(keyOf(entry)), versions.get(key) ?? itemNamed(key)];
    if (namesake) Object.assign(namesake, { entry, lacksPlaceholder: false });
    else if (owner && !owner.sidecar) owner.sidecar = entry;
    else add(entry);
  }
  return [...sources.values()];
}

export const countFiles = (all: Source[]): number =>
  all.reduce((sum, { sources }) => sum + (sources ? countFiles(sources) : 1), 0);

export const hasSidecars = (all: Source[]): boolean =>
  all.some(({ sidecar, sources = [] }) => sidecar || hasSidecars(sources));

export const hasMetadata = (all: Source[]): boolean =>
  all.some(({ sidecar, history, sources = [] }) => sidecar || history.length > 0 || hasMetadata(sources));
