import { Injectable } from '@nestjs/common';
import { SMALL_CONTENT } from '#libs/datastore';
import { Problem, type Actor } from '#libs/platform';
import { amended, blankDescription, ContentIntake, pathIn, RepositoryHooks } from '#libs/repository';
import type { IntentValues, ItemRow } from '#libs/repository';
import type { BatchBody } from './batch-body.js';
import type { Candidate } from './candidate.js';

/** A file system commits the files that are being synced at the same time together. */
const FILES_AT_ONCE = 16;
/** Slow rules or scanners must not keep the answer back until the client has given up. */
const PATIENCE_MS = 20_000;

type Store = ContentIntake['store'];
type Bytes = AsyncIterable<Buffer> | Buffer[];

async function gathered(bytes: AsyncIterable<Buffer>): Promise<Buffer[]> {
  const chunks: Buffer[] = [];
  for await (const chunk of bytes) chunks.push(chunk);
  return chunks;
}

/** Takes in the bytes of a batch, and shows each entry to the virus scanners and the before-hooks. */
@Injectable()
export class BatchIntake {
  constructor(
    private readonly hooks: RepositoryHooks,
    private readonly intake: ContentIntake,
  ) {}

  /** Afterwards the bytes of every entry that is not settled are durable. */
  take(actor: Actor, candidates: Candidate[], body: BatchBody): Promise<void> {
    return this.intake.storeTogether(async (store) => {
      const running = new Set<Promise<void>>();
      const failures: unknown[] = [];
      let waitedMs = 0;
      const untilAtMost = async (count: number): Promise<void> => {
        const since = performance.now();
        while (running.size > count) await Promise.race(running);
        waitedMs += performance.now() - since;
        if (failures.length > 0) throw failures[0];
      };
      const start = (work: Promise<void>): void => {
        const task = work.catch((error: unknown) => void failures.push(error)).finally(() => running.delete(task));
        running.add(task);
      };

      try {
        for (const candidate of candidates) {
          await candidate.attempt(() => {
            if (waitedMs > PATIENCE_MS)
              throw new Problem('busy', 'The batch has taken too long. Send this entry again.');
          });
          if (candidate.entry.type)
            start(candidate.attempt(() => this.review(actor, candidate, candidate.entry.type!)));
          let { offset } = candidate;
          for (const [index, { size }] of candidate.entry.files.entries()) {
            if (candidate.verdict) break;
            const keep = (bytes: Bytes): Promise<void> =>
              candidate.attempt(() => this.storeFile(actor, candidate, index, bytes, store));
            if (size > SMALL_CONTENT) await keep(body.bytesAt(offset, size));
            else start(keep(await gathered(body.bytesAt(offset, size))));
            offset += size;
            await untilAtMost(FILES_AT_ONCE - 1);
          }
          await untilAtMost(FILES_AT_ONCE - 1);
        }
        await untilAtMost(0);
      } finally {
        await Promise.all(running);
      }
    });
  }

  /** The scanners see every version, and the hooks the current one. */
  private async storeFile(
    actor: Actor,
    candidate: Candidate,
    index: number,
    bytes: Bytes,
    store: Store,
  ): Promise<void> {
    const { size, sha256 } = candidate.entry.files[index];
    const knownType = candidate.original?.versions?.[index].mimeType;
    let isReplaced = false;
    const content = await store(
      candidate.name,
      { bytes, size },
      {
        actor,
        review:
          knownType || this.hooks.watches('create')
            ? async ({ type, ...found }) => {
                const offered = { ...found, mimeType: knownType ?? found.mimeType };
                if (index !== candidate.currentIndex) return offered;
                const chosen = { ...offered, ...(await this.review(actor, candidate, type, offered)) };
                isReplaced = chosen.file !== found.file;
                return chosen;
              }
            : undefined,
      },
    );
    if (!isReplaced && content.sha256 !== sha256) {
      throw new Problem('bad-request', `The bytes that arrived do not have the SHA-256 ${sha256}.`);
    }
    candidate.contents[index] = content;
  }

  private async review(
    actor: Actor,
    candidate: Candidate,
    type: ItemRow['type'],
    file: IntentValues = {},
  ): Promise<IntentValues> {
    if (!this.hooks.watches('create')) return {};
    const { name, original = {} } = candidate;
    const blank = blankDescription(name);
    const { title = null, keywords = [], categories = [], createdAt = blank.createdAt } = original;
    const offered = { ...blank, title, keywords, categories: categories.map(({ id }) => id!), createdAt, ...file };
    const destination = candidate.parent!;
    const intent = { kind: 'create', actor, type, destination, path: pathIn(destination, name) } as const;
    const values = await this.hooks.review({ ...intent, values: structuredClone(offered) });
    return (candidate.amendments = amended(offered, values));
  }
}
