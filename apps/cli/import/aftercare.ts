import { setTimeout as sleep } from 'node:timers/promises';
import type { Original } from '#libs/transfer';
import type { Item } from '../client/item.js';
import { listed, lookUp } from '../client/paths.js';
import type { Run } from './run.js';
import type { SourceReader } from './source-reader.js';

const POLL_MS = 250;

interface Stored {
  item: Item;
  label: string;
  hasBlindCopies: boolean;
  attachments: { names: string[]; original: Original }[];
}

/** What has to wait until the server has read a document: its text, and a mail's headers and attachments. */
export class Aftercare {
  private readonly waiting: Stored[] = [];

  constructor(private readonly run: Run) {}

  get count(): number {
    return this.waiting.length;
  }

  add(item: Item, { source, sidecar, reader }: SourceReader): void {
    const attachments = (sidecar?.chancery?.attachments ?? []).map(({ names, ...remarks }) => ({
      names,
      original: reader.remarks(remarks),
    }));
    const stored = { item, label: source.entry.label, hasBlindCopies: Boolean(sidecar?.bcc.length), attachments };
    if (item.extraction?.state === 'pending' || item.type === 'mail') this.waiting.push(stored);
    else this.noteExtraction(item);
  }

  /** Ends when all is searchable. */
  async finish(): Promise<void> {
    const { api, lanes, progress, report } = this.run;
    for (const stored of this.waiting) {
      await lanes.start(
        () => this.attend(stored).finally(() => progress.advance()),
        (reason) => report.lose(stored.label, `It is stored, but could not be followed up: ${reason}`),
      );
    }
    await lanes.idle();
    // A search answers only from an index that holds every change made before it.
    await lanes.attempt(
      () => api.get('/search?q=chancery&limit=1'),
      (reason) => (lanes.stoppedBy = reason),
    );
  }

  private async attend({ item: stored, label, hasBlindCopies, attachments }: Stored): Promise<void> {
    const { api, report } = this.run;
    const item = await this.whenRead(stored);
    if (!item) return;
    if (hasBlindCopies && !item.mail?.bcc.length)
      report.lose(label, 'Its Bcc addresses are left out: the mail file has none.');
    const found = item.type === 'mail' ? await this.attachmentsOf(item) : new Map<string, Item>();
    for (const { names, original } of attachments) {
      const attachment = found.get(names.join('/'));
      const { losses } = attachment
        ? await api.call<{ losses: string[] }>('PUT', `/transfer/attachments/${attachment.id}`, { json: original })
        : { losses: ['One of its attachments was not found again: what was said of it is left out.'] };
      for (const what of losses) report.lose([label, ...names].join('/'), what);
    }
  }

  /** By their paths below the mail. Mails may hold mails. */
  private async attachmentsOf(mail: Item, prefix = '', found = new Map<string, Item>()): Promise<Map<string, Item>> {
    for await (const child of listed<Item>(this.run.api, `/items/${mail.id}/children`, 1000)) {
      const item = await this.whenRead(child);
      if (item) found.set(prefix + item.name, item);
      if (item?.type === 'mail') await this.attachmentsOf(item, `${prefix}${item.name}/`, found);
    }
    return found;
  }

  /** Undefined if the item is gone, or the import has stopped. */
  private async whenRead(known: Item): Promise<Item | undefined> {
    let item: Item | undefined = known;
    while (item?.extraction?.state === 'pending') {
      if (this.run.lanes.stoppedBy) return undefined;
      if (item !== known) await sleep(POLL_MS);
      item = await lookUp(this.run.api, `/items/${known.id}`);
    }
    if (item) this.noteExtraction(item);
    return item;
  }

  private noteExtraction({ path, extraction }: Item): void {
    if (extraction?.state === 'failed' || extraction?.state === 'encrypted') {
      this.run.progress.note(
        `Stored, but its text is not searchable: ${path}: ${extraction.reason ?? extraction.state}`,
      );
    }
  }
}
