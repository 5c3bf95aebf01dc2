import { Readable } from 'node:stream';
import type { Original } from '#libs/transfer';
import type { Api, Upload } from '../client/api.js';
import { Unavailable } from '../client/errors.js';
import type { Item } from '../client/item.js';
import type { Lanes } from '../client/lanes.js';
import type { LocalFile } from './local-file.js';

const MAX_ENTRIES = 250;
const MAX_BYTES = 4 * 2 ** 20;

export interface Answer {
  outcome: 'created' | 'exists' | 'refused';
  item?: Item;
  problem?: { status: number; detail: string };
  losses: string[];
}

export interface Parcel {
  entry: { parentId?: string; name: string; type?: 'folder' | 'record'; original?: Original };
  files: LocalFile[];
  settle: (answer: Answer) => Promise<void>;
  fail: (reason: string) => void;
}

interface Packed extends Parcel {
  json: string;
}

function bodyOf(parcels: Packed[]): Upload {
  const line = Buffer.from(`{"entries":[${parcels.map(({ json }) => json).join()}]}\n`);
  const files = parcels.flatMap((parcel) => parcel.files);
  async function* chunks(): AsyncGenerator<Buffer, void, void> {
    if (files.every(({ bytes }) => bytes)) return yield Buffer.concat([line, ...files.map(({ bytes }) => bytes!)]);
    yield line;
    for (const file of files) yield* file.open() as AsyncIterable<Buffer>;
  }
  const size = files.reduce((sum, file) => sum + file.size, line.length);
  return { size, open: () => Readable.from(chunks(), { objectMode: false }) };
}

/** Gathers items into requests. The server creates none twice, so a request whose answer is lost can be repeated. */
export class Batches {
  private waiting: Packed[] = [];
  private size = 0;

  constructor(
    private readonly api: Api,
    private readonly lanes: Lanes,
    private readonly dryRun: boolean,
  ) {}

  /** Waits while all lanes are busy, which bounds what is held in memory. */
  async add(parcel: Parcel): Promise<void> {
    const json = JSON.stringify({ ...parcel.entry, files: parcel.files.map(({ size, sha256 }) => ({ size, sha256 })) });
    const packed = { ...parcel, json, files: this.dryRun ? [] : parcel.files };
    const size = parcel.files.reduce((sum, { bytes }) => sum + (bytes?.length ?? 0), json.length);
    // A file that is read while it is sent may fail its request, so it travels alone.
    if (size > MAX_BYTES || packed.files.some(({ bytes }) => !bytes)) return this.start([packed]);
    this.waiting.push(packed);
    this.size += size;
    if (this.waiting.length >= MAX_ENTRIES || this.size >= MAX_BYTES) await this.flush();
  }

  async flush(): Promise<void> {
    const parcels = this.waiting;
    [this.waiting, this.size] = [[], 0];
    if (parcels.length > 0) await this.start(parcels);
  }

  private start(parcels: Packed[]): Promise<void> {
    const open = new Set(parcels);
    return this.lanes.start(
      async () => {
        while (open.size > 0) await this.api.patiently(() => this.send(open));
      },
      (reason) => open.forEach((parcel) => parcel.fail(reason)),
    );
  }

  /** Leaves in `open` what the server could not take just now. */
  private async send(open: Set<Packed>): Promise<void> {
    const parcels = [...open];
    const route = `/transfer/batches${this.dryRun ? '?dryRun=true' : ''}`;
    const { items } = await this.api.callOnce<{ items: Answer[] }>('POST', route, { upload: bodyOf(parcels) });
    for (const [index, answer] of items.entries()) {
      if (answer.problem?.status === 503) continue;
      open.delete(parcels[index]);
      await this.lanes.attempt(() => parcels[index].settle(answer), parcels[index].fail);
    }
    if (open.size === parcels.length) throw new Unavailable(items[0].problem?.detail);
  }
}
