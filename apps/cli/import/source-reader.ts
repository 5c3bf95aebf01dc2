import { readFileSync, statSync } from 'node:fs';
import type { z } from 'zod';
import { errorMessage } from '#libs/platform';
import type { Original } from '#libs/transfer';
import type { Conventions } from '../sidecars/conventions.js';
import { compareVersions, SIDECAR_ENDING, VERSION_FILE } from '../sidecars/layout.js';
import { parseSidecar } from '../sidecars/parse.js';
import { nameOf, SidecarReader } from '../sidecars/reader.js';
import { SIDECAR, VERSION_SIDECAR, type Sidecar, type VersionSidecar } from '../sidecars/shapes.js';
import { readLocalFile, readSmallFile, type LocalFile } from './local-file.js';
import type { LocalEntry } from './scan.js';
import type { Source } from './sources.js';

const MAX_SIDECAR_BYTES = 64 * 2 ** 20;
const MAX_BYTES_IN_MEMORY = 2 ** 20;

export interface ReadOptions extends Conventions {
  charset?: string;
  newUuids?: boolean;
  plain?: boolean;
  /** Others in the tree have one. */
  expectsSidecars: boolean;
}

/** What is sent for one item. */
export interface Contents {
  type?: 'folder' | 'record';
  /** One for each version. */
  files: LocalFile[];
  current?: LocalFile;
  original?: Original;
}

interface LocalVersion {
  name: string;
  file: LocalFile;
  sidecar?: VersionSidecar;
}

const byAge = (one: LocalVersion, other: LocalVersion): number =>
  one.sidecar?.chancery && other.sidecar?.chancery
    ? one.sidecar.chancery.position - other.sidecar.chancery.position
    : compareVersions(one.name, other.name);

/** Reads the files of one item. A sidecar that cannot be read fails it: without its grants it would be open to more. */
export class SourceReader {
  readonly name: string;
  readonly rawName: Buffer;
  readonly sidecar?: Sidecar;
  /** What is found to have no place on the server. */
  readonly losses = new Set<string>();
  readonly reader: SidecarReader;
  private bytesInMemory = 0;

  constructor(
    readonly source: Source,
    private readonly options: ReadOptions,
  ) {
    const { entry, sidecar } = source;
    if (entry.fault) throw new Error(entry.fault);
    if (this.isStraySidecar()) throw new Error('It is the sidecar of a file or folder that is not there.');
    this.reader = new SidecarReader(options, (what) => this.losses.add(what));
    this.sidecar = sidecar && this.parse(sidecar, SIDECAR);
    if (!sidecar && options.expectsSidecars) {
      this.losses.add("It has no sidecar: it gets its folder's permissions, and no metadata.");
    }
    this.name = this.sidecar ? nameOf(this.sidecar, entry.name) : entry.name;
    this.rawName = this.name === entry.name ? entry.rawName : Buffer.from(this.name);
  }

  async contents(): Promise<Contents> {
    const { entry, history, sources } = this.source;
    const original = this.sidecar && this.reader.item(this.sidecar);
    if (original && this.options.newUuids) delete original.id;
    if (sources) return { type: this.sidecar?.chancery?.type === 'record' ? 'record' : 'folder', files: [], original };
    if (!original && history.length === 0) {
      const file = await this.read(entry);
      return { files: [file], current: file };
    }

    const versions = await this.versions();
    const named = this.sidecar?.version?.name;
    const current = versions.find(({ name }) => name === named) ?? versions.at(-1)!;
    if (named && named !== current.name)
      this.losses.add('The file of its current version is missing: the last one is current.');
    for (const version of versions) this.checkBytes(version);
    return {
      files: versions.map(({ file }) => file),
      current: current.file,
      original: {
        ...original,
        versions: versions.map(({ name, sidecar }) => this.reader.version(name, sidecar)),
        version: current.name,
      },
    };
  }

  /** The oldest first. */
  private async versions(): Promise<LocalVersion[]> {
    const { entry, history, lacksPlaceholder } = this.source;
    const current = this.sidecar?.version;
    const versions: LocalVersion[] = [];
    for (const described of history) {
      const own = described.sidecar && this.parse(described.sidecar, VERSION_SIDECAR);
      const name = own?.name || VERSION_FILE.exec(described.entry.name)![2];
      versions.push({
        name,
        file: await this.read(described.entry),
        sidecar: own ?? (name === current?.name ? current : undefined),
      });
    }
    versions.sort(byAge);

    const file = lacksPlaceholder ? undefined : await this.read(entry);
    if (versions.length === 0) return [{ name: current?.name || '1.0', file: file!, sidecar: current }];
    if (!file?.size || versions.some((version) => version.file.sha256 === file.sha256)) return versions;
    if (current?.name && !versions.some(({ name }) => name === current.name)) {
      return [...versions, { name: current.name, file, sidecar: current }];
    }
    throw new Error('It has version files, but holds other bytes than any of them. Move either away, or use --plain.');
  }

  private checkBytes({ name, file, sidecar: { size = file.size, chancery } = {} }: LocalVersion): void {
    if (chancery ? chancery.sha256 !== file.sha256 : file.size === 0 && size > 0) {
      throw new Error(`The file of version ${name} is missing, cut short or changed since the export.`);
    }
    if (size !== file.size) this.losses.add('A version has another size than its sidecar says: it is stored as it is.');
  }

  private async read({ path, fault, name }: LocalEntry): Promise<LocalFile> {
    if (fault) throw new Error(`${name} cannot be read: ${fault}`);
    const small = readSmallFile(path, MAX_BYTES_IN_MEMORY - this.bytesInMemory);
    this.bytesInMemory += small?.size ?? 0;
    return small ?? readLocalFile(path);
  }

  private parse<T>({ path, name, fault }: LocalEntry, shape: z.ZodType<T>): T {
    try {
      if (fault) throw new Error(fault.replace(/\.$/, ''));
      if (statSync(path).size > MAX_SIDECAR_BYTES) throw new Error(`it is larger than ${MAX_SIDECAR_BYTES} bytes`);
      return parseSidecar(readFileSync(path), shape, { ...this.options, lose: (what) => this.losses.add(what) });
    } catch (error) {
      throw new Error(`The sidecar ${name} cannot be read: ${errorMessage(error)}.`, { cause: error });
    }
  }

  /** As a document it would show its notes and grants to whoever can read the folder. Other programs use `.okm` too. */
  private isStraySidecar(): boolean {
    const { entry, sidecar, sources } = this.source;
    if (this.options.plain || sidecar || sources || !entry.name.endsWith(SIDECAR_ENDING)) return false;
    try {
      const { uuid, author } = this.parse(entry, SIDECAR);
      return Boolean(uuid ?? author);
    } catch {
      return false;
    } finally {
      this.losses.clear();
    }
  }
}
