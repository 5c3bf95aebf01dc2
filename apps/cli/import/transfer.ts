import { isUtf8 } from 'node:buffer';
import pLimit from 'p-limit';
import { errorMessage, nameKey } from '#libs/platform';
import type { Item } from '../client/item.js';
import { asFolder, holdsItems } from '../client/paths.js';
import { CommandError } from '../command-error.js';
import type { Aftercare } from './aftercare.js';
import { Batches, type Answer } from './batches.js';
import { Destination } from './destination.js';
import { chooseNames } from './names.js';
import type { Run } from './run.js';
import { SourceReader, type Contents, type ReadOptions } from './source-reader.js';
import type { Source } from './sources.js';

interface TransferOptions extends ReadOptions {
  parallel: number;
  dryRun?: boolean;
}

interface Folder {
  /** Absent if a dry run has not made it. */
  item?: Item;
  isNew: boolean;
  sources: Source[];
}

/** One run of an import. It keeps no state of its own between runs: what the server has is the record. */
export class Transfer {
  private readonly destination: Destination;
  private readonly creations: Batches;
  /** For items that are there already: the server says what they lack, and changes nothing. */
  private readonly checks: Batches;
  private nextLevel: Folder[] = [];

  constructor(
    private readonly run: Run,
    private readonly aftercare: Aftercare,
    private readonly options: TransferOptions,
  ) {
    this.destination = new Destination(run.api);
    this.checks = new Batches(run.api, run.lanes, true);
    this.creations = options.dryRun ? this.checks : new Batches(run.api, run.lanes, false);
  }

  /** Goes down level by level, so that one batch can hold the files of many small folders. */
  async copy(sources: Source[], into?: Item): Promise<void> {
    const { lanes } = this.run;
    const inTurn = pLimit(this.options.parallel);
    for (this.nextLevel = [{ item: into, isNew: !into, sources }]; this.nextLevel.length > 0 && !lanes.stoppedBy;) {
      await inTurn.map(this.nextLevel.splice(0), (folder) =>
        lanes.attempt(
          () => this.fill(folder),
          (reason) => folder.sources.forEach((source) => this.fail(source, reason)),
        ),
      );
      await this.creations.flush();
      await this.checks.flush();
      await lanes.idle();
    }
  }

  private async fill({ item, isNew, sources }: Folder): Promise<void> {
    const children = isNew ? [] : await this.destination.children(item!);
    const byName = new Map(children.map((child) => [nameKey(child.name), child]));
    const ids = new Set(children.map(({ id }) => id));
    const readers = sources.flatMap((source) => {
      try {
        return new SourceReader(source, this.options);
      } catch (error) {
        this.fail(source, errorMessage(error));
        return [];
      }
    });

    for (const [reader, name] of chooseNames(
      readers,
      children.map((child) => child.name),
    )) {
      this.noteRenaming(reader, name);
      const fail = (reason: string): void => this.fail(reader.source, reason);
      await this.run.lanes.attempt(async () => {
        const contents = await reader.contents();
        const { type, files, original } = contents;
        const settle = (answer: Answer): Promise<void> => this.settle(reader, contents, answer, ids);
        const stored = byName.get(nameKey(name));
        if (stored && !original)
          return this.run.lanes.start(() => settle({ outcome: 'exists', item: stored, losses: [] }), fail);
        const entry = { parentId: item?.id, name, type, original };
        await (stored ? this.checks : this.creations).add({ entry, files, settle, fail });
      }, fail);
    }
  }

  /** `earlier` are the ids of what the folder held before this run. */
  private async settle(reader: SourceReader, contents: Contents, answer: Answer, earlier: Set<string>): Promise<void> {
    const { report, progress } = this.run;
    const { entry, sources } = reader.source;
    if (answer.problem) throw new CommandError(answer.problem.detail);
    let { item } = answer;
    if (!item && !this.options.dryRun) throw new CommandError('It left the server meanwhile. Run the import again.');
    if (sources) {
      if (answer.outcome === 'created') report.counts.newFolders++;
      this.nextLevel.push({ item: item && asFolder(item), isNew: answer.outcome === 'created', sources });
    } else {
      if (item && holdsItems(item)) throw new CommandError(`${item.path} is a ${item.type} on the server.`);
      const differs = answer.outcome === 'exists' && item!.sha256 !== contents.current!.sha256;
      if (differs && contents.original) {
        throw new CommandError(
          'A document of its name or UUID is on the server with other bytes, and is left as it is.',
        );
      }
      if (differs && !this.options.dryRun) item = await this.destination.update(item!, contents.current!);
      report.counts[differs ? 'updated' : item && earlier.has(item.id) ? 'unchanged' : 'added']++;
      if (item && !this.options.dryRun) this.aftercare.add(item, reader);
      progress.advance();
    }
    for (const what of new Set([...reader.losses, ...answer.losses])) report.lose(entry.label, what);
  }

  private noteRenaming({ name: own, rawName, losses, source: { entry } }: SourceReader, name: string): void {
    const { progress } = this.run;
    if (name !== own.normalize('NFC')) {
      progress.note(`Renamed: ${entry.label} is "${name}", as another name differs only in case or form.`);
      losses.add('Another name differs from its own only in case or form: it is marked with a hash.');
    } else if (!isUtf8(rawName) && !this.options.charset) {
      progress.note(`Renamed: the name of ${entry.label} is not UTF-8, and was read as Windows-1252.`);
      losses.add('Its name is not UTF-8, and is read as Windows-1252. --charset names another encoding.');
    }
  }

  private fail({ entry: { label }, sources }: Source, reason: string): void {
    this.run.report.fail(label, reason);
    this.run.progress.note(`Not imported: ${label}: ${reason}`);
    if (!sources) this.run.progress.advance();
    for (const inner of sources ?? []) this.fail(inner, 'Its folder was not imported.');
  }
}
