import { posix } from 'node:path';
import { resolveLink, type ZipArchive } from '../containers/zip-archive.js';
import { findAll } from '../markup/walk-xml.js';

export interface Relationship {
  id: string;
  /** The last word of the type's address, which is the same in transitional and in strict files. */
  kind: string;
  part: string;
}

/** The parts that a part refers to, as far as the file holds them. `''` stands for the package itself. */
export async function relationshipsOf(archive: ZipArchive, part: string): Promise<Relationship[]> {
  const list = posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
  if (!archive.has(list)) return [];
  return findAll(await archive.read(list), 'Relationship')
    .map(({ Id = '', Type = '', Target = '' }) => ({
      id: Id,
      kind: posix.basename(Type),
      part: resolveLink(part, Target),
    }))
    .filter((relationship) => archive.has(relationship.part));
}
