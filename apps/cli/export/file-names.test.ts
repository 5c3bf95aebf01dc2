import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bundledSources } from '../import/sources.js';
import { versionFileOf } from '../sidecars/layout.js';
import { FileNames } from './file-names.js';

const PARTS = ['a', 'A', '.', '..', '/', '\\', ':', ' ', '#', '#v', '#v1#', '.okm', '\0', 'é'.repeat(130)];
const names = fc.array(fc.string({ unit: fc.constantFrom(...PARTS), maxLength: 4 }), { maxLength: 8 });

test('whatever the server calls items and versions, their files stay in the folder and are found together again', () => {
  const property = fc.property(names, names, (items, versions) => {
    const [itemNames, versionNames] = [new FileNames(), new FileNames()];
    const labels = versions.map((version) => versionNames.forVersion(version));
    const owners = items.map((name) => itemNames.forItem(name));
    const files = owners
      .flatMap((file) => [file, ...labels.map((label) => versionFileOf(file, label))])
      .flatMap((file) => [file, `${file}.okm`]);
    expect(files.filter((file) => /^\.*$|[/\\\0]/.test(file) || Buffer.byteLength(file) > 255)).toEqual([]);
    expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(files.length);

    const entries = files.map((name) => ({ name, label: name, rawName: Buffer.from(name), path: Buffer.from(name) }));
    const found = bundledSources(entries.sort((one, other) => one.rawName.compare(other.rawName)));
    expect(found.map(({ entry, sidecar, history }) => [entry.name, sidecar?.name, history.length]).sort()).toEqual(
      owners.map((file) => [file, `${file}.okm`, labels.length]).sort(),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
