import { isUtf8 } from 'node:buffer';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { errorMessage, nameKey } from '#libs/platform';
import type { Item } from '../client/item.js';
import type { Destination, RemotePath } from './destination.js';
import { readLocalFile } from './local-file.js';
import { chooseNames } from './names.js';
import type { Progress } from './progress.js';
import type { LocalEntry } from './scan.js';

const POLL_MS = 250;

export interface TransferOptions {
  parallel: number;
  /** Whether a failure would befall every other file too. */
  isFatal: (error: unknown) => Promise<boolean>;
}

/** One run of an import. It keeps no state of its own between runs: what the server has is the record. */
export class Transfer {
  readonly counts = { added: 0, updated: 0, unchanged: 0, failed: 0 };
  /** Why it gave up before the end. */
  stoppedBy?: string;
  private readonly pending: Item[] = [];
  private readonly inTurn: LimitFunction;

  constructor(
    private readonly destination: Destination,
    private readonly progress: Progress,
    private readonly options: TransferOptions,
  ) {
    this.inTurn = pLimit(options.parallel);
  }

  get pendingCount(): number {
    return this.pending.length;
  }

  leaveOut(label: string, reason: string): void {
    this.counts.failed++;
    this.progress.note(`Not imported: ${label}: ${reason}`);
  }

  /** Puts the entries into `folder`, which is at `path` and holds `children`. */
  async fill(folder: Item, path: RemotePath, children: Item[], entries: LocalEntry[]): Promise<void> {
    const stored = new Map(children.map((child) => [nameKey(child.name), child]));
    const names = chooseNames(
      entries,
      children.map(({ name }) => name),
    );
    await Promise.all(
      [...names].map(([entry, name]) => {
        if (name !== entry.name.normalize('NFC'))
          this.progress.note(`Renamed: ${entry.label} is "${name}", as another name differs only in case or form.`);
        else if (!isUtf8(entry.rawName))
          this.progress.note(`Renamed: the name of ${entry.label} is not UTF-8, and was read as Windows-1252.`);
        const there = stored.get(nameKey(name));
        return entry.entries
          ? this.copyFolder(entry, folder, [...path, name], there)
          : this.copyFile(entry, [...path, name], there);
      }),
    );
  }

  /** Waits until the server has dealt with the text of every document. */
  async awaitExtraction(): Promise<void> {
    await this.inTurn.map(this.pending, async (uploaded) => {
      try {
        while (!this.stoppedBy) {
          const item = await this.destination.refreshed(uploaded);
          if (item?.extraction?.state !== 'pending') {
            if (item) this.noteExtraction(item);
            return this.progress.advance();
          }
          await sleep(POLL_MS);
        }
      } catch (error) {
        this.stoppedBy ??= errorMessage(error);
      }
    });
  }

  private async copyFolder(entry: LocalEntry, parent: Item, path: RemotePath, stored?: Item): Promise<void> {
    const opened = await this.attempt(entry, async () => {
      const folder = await this.destination.folderIn(parent, path, stored);
      return { folder, children: await this.destination.children(folder) };
    });
    if (opened) await this.fill(opened.folder, path, opened.children, entry.entries ?? []);
  }

  private async copyFile(entry: LocalEntry, path: RemotePath, stored?: Item): Promise<void> {
    await this.attempt(entry, async () => {
      const item = await this.destination.store(path, await readLocalFile(entry.path), stored);
      this.counts[item === stored ? 'unchanged' : stored ? 'updated' : 'added']++;
      if (item.extraction?.state === 'pending') this.pending.push(item);
      else this.noteExtraction(item);
      this.progress.advance();
    });
  }

  private attempt<T>(entry: LocalEntry, work: () => Promise<T>): Promise<T | undefined> {
    return this.inTurn(async () => {
      if (this.stoppedBy) return undefined;
      try {
        return await work();
      } catch (error) {
        if (await this.options.isFatal(error)) this.stoppedBy ??= errorMessage(error);
        else this.fail(entry, errorMessage(error));
        return undefined;
      }
    });
  }

  private fail({ label, entries }: LocalEntry, reason: string): void {
    this.leaveOut(label, reason);
    if (!entries) this.progress.advance();
    for (const inner of entries ?? []) this.fail(inner, 'Its folder was not imported.');
  }

  private noteExtraction({ path, extraction }: Item): void {
    if (extraction?.state === 'failed' || extraction?.state === 'encrypted')
      this.progress.note(`Stored, but its text is not searchable: ${path}: ${extraction.reason ?? extraction.state}`);
  }
}
