import { PassThrough, Readable, Writable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { ZipWriter } from '@zip.js/zip.js';
import { Datastore } from '#libs/datastore';
import { nameKey, type Actor } from '#libs/platform';
import { Items, numbered, type Located } from '#libs/repository';

interface Entry {
  item: Located;
  names: string[];
}

const COMPRESSIBLE = /^(text|message)\/|xml$|json$|rtf$|msword|ms-(excel|powerpoint|outlook)$|bmp$|tiff$/;

/** On Windows a backslash or a drive's colon would lead out of the folder, and the others cannot be unpacked. */
const portable = (name: string): string => name.replace(/[\\:*?"<>|]/g, '_').replace(/[. ]$/, '_');

/** Gives each entry a path of its own, also where names became alike on the way. */
class EntryPaths {
  private readonly taken = new Set<string>();

  of(names: string[], isFolder: boolean): string {
    const parts = names.map(portable);
    const last = parts.pop()!;
    for (let number = 0; ; number++) {
      const path = [...parts, numbered(last, number)].join('/');
      if (!isFolder && this.taken.has(nameKey(path))) continue;
      this.taken.add(nameKey(path));
      return path;
    }
  }

  has(names: string[]): boolean {
    return this.taken.has(nameKey(names.map(portable).join('/')));
  }
}

/** ZIP archives, written as they are read: neither memory nor disk ever holds one. */
@Injectable()
export class Archives {
  constructor(
    private readonly datastore: Datastore,
    private readonly items: Items,
  ) {}

  /** The chosen items at the top, each with all below it that the actor can read. */
  ofTrees(actor: Actor, tops: Located[]): Readable {
    const { items } = this;
    return this.stream(
      (async function* () {
        for (const top of tops) {
          const start = top.row.root ? 0 : top.depth - 1;
          if (!top.row.root) yield { item: top, names: [top.row.name] };
          if (!top.isContainer) continue;
          for await (const item of items.descendants(actor, top)) {
            yield { item, names: item.path.split('/').slice(start + 1) };
          }
        }
      })(),
    );
  }

  /** The documents and mails among them, each under its path. */
  ofFiles(found: AsyncIterable<Located>): Readable {
    return this.stream(
      (async function* () {
        for await (const item of found) {
          if (item.isContainer) continue;
          // A mail is a file here, so its attachments need a folder with another name.
          const folders = item.ancestors
            .slice(0, -1)
            .map(({ name, type }) => (type === 'mail' ? `${name} files` : name));
          const space = item.root.space === 'shared' ? [] : [item.root.space];
          yield { item, names: [...space, ...folders.reverse(), item.row.name] };
        }
      })(),
    );
  }

  /** A failure destroys the stream, so the client gets a broken download and never a short archive that looks whole. */
  private stream(entries: AsyncIterable<Entry>): Readable {
    const output = new PassThrough();
    this.write(entries, output).catch((error: Error) => output.destroy(error));
    return output;
  }

  private async write(entries: AsyncIterable<Entry>, output: Writable): Promise<void> {
    const zip = new ZipWriter(Writable.toWeb(output) as WritableStream, { useWebWorkers: false });
    const paths = new EntryPaths();
    for await (const { item, names } of entries) {
      const { sha256, size, mimeType, modifiedAt: lastModDate } = item.row;
      if (sha256 === null) {
        if (!paths.has(names)) await zip.add(`${paths.of(names, true)}/`, undefined, { directory: true, lastModDate });
        continue;
      }
      const bytes = (await this.datastore.blobs.openWhole(sha256, size!)).createReadStream();
      try {
        const reader = { readable: Readable.toWeb(bytes) as ReadableStream, size: size! };
        await zip.add(paths.of(names, false), reader, { lastModDate, level: COMPRESSIBLE.test(mimeType!) ? 6 : 0 });
      } finally {
        bytes.destroy();
      }
    }
    await zip.close();
  }
}
