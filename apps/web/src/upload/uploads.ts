import { messageOf } from '../api/errors.js';
import { refresh } from '../api/queries.js';
import type { LocalFile } from './local-files.js';
import { storeFile, type Resolution } from './store-file.js';

/** A browser opens six connections to a host. The rest are left for browsing meanwhile. */
const AT_ONCE = 3;
const REDRAW_MS = 100;
const REFRESH_MS = 3000;

export type UploadState = 'waiting' | 'sending' | 'clash' | 'failed' | 'cancelled' | 'skipped' | 'done';

export interface Upload extends LocalFile {
  key: number;
  folderId: string;
  state: UploadState;
  fraction: number;
  resolution?: Resolution;
  failure?: string;
  stop?: AbortController;
}

export const isUnderWay = ({ state }: Upload): boolean => state === 'waiting' || state === 'sending';

/** The queue of uploads. It lives outside the pages, so that it goes on while the user moves about. */
class Uploads {
  private all: Upload[] = [];
  private nextKey = 0;
  private sending = 0;
  private refreshedAt = 0;
  private redraw?: ReturnType<typeof setTimeout>;
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly snapshot = (): readonly Upload[] => this.all;

  add(folderId: string, files: LocalFile[]): void {
    const added = files.map((file): Upload => ({
      ...file,
      folderId,
      key: this.nextKey++,
      state: 'waiting',
      fraction: 0,
    }));
    this.all = [...this.all, ...added];
    this.advance();
  }

  /** Queues them again: after a failure, or with the user's answer to a clash. */
  retry(chosen: Upload[], resolution?: Resolution): void {
    for (const upload of chosen) Object.assign(upload, { state: 'waiting', fraction: 0 }, resolution && { resolution });
    this.advance();
  }

  cancel(chosen: readonly Upload[]): void {
    for (const upload of chosen) {
      if (upload.state === 'sending') upload.stop?.abort();
      else if (upload.state === 'waiting') upload.state = 'cancelled';
      else if (upload.state === 'clash') upload.state = 'skipped';
    }
    this.changed();
  }

  clear(): void {
    this.all = this.all.filter(isUnderWay);
    this.changed();
  }

  private advance(): void {
    for (const upload of this.all) {
      if (this.sending === AT_ONCE) break;
      if (upload.state === 'waiting') void this.send(upload);
    }
    this.changed();
  }

  private async send(upload: Upload): Promise<void> {
    const { signal } = (upload.stop = new AbortController());
    const onProgress = (fraction: number): void => {
      upload.fraction = fraction;
      this.changed();
    };
    upload.state = 'sending';
    this.sending++;
    try {
      const names = await storeFile(upload.folderId, upload, upload.resolution, { signal, onProgress });
      Object.assign(upload, names ? { state: 'done', names } : { state: 'clash' });
    } catch (error) {
      Object.assign(upload, { state: signal.aborted ? 'cancelled' : 'failed', failure: messageOf(error) });
    }
    this.sending--;
    this.advance();
    if (this.sending > 0 && Date.now() - this.refreshedAt < REFRESH_MS) return;
    this.refreshedAt = Date.now();
    void refresh();
  }

  private changed(): void {
    this.redraw ??= setTimeout(() => {
      this.redraw = undefined;
      this.all = [...this.all];
      for (const listener of this.listeners) listener();
    }, REDRAW_MS);
  }
}

export const uploads = new Uploads();

addEventListener('beforeunload', (event) => uploads.snapshot().some(isUnderWay) && event.preventDefault());
// A file that is dropped where nothing takes it would replace the page.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files') || event.defaultPrevented) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'none';
  });
}
