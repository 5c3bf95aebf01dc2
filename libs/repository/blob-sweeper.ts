import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#libs/database';
import { BLOBS_HELD_SINCE, Datastore, sweep, type BlobStore } from '#libs/datastore';
import { Settings, SYSTEM } from '#libs/platform';
import { ItemWriter } from './item-writer.js';

const NAMED_BY_A_VERSION = 'SELECT FROM versions WHERE sha256 = hash';
const NAMED_AS_TEXT = 'SELECT FROM items WHERE text_sha256 = hash AND text_sha256 <> sha256';
const KEPT_SINCE = `(SELECT least(now() - make_interval(secs => $1), ${BLOBS_HELD_SINCE}))`;

/** Deletes the bytes and texts that no item has named for the length of the grace period, and that no backup awaits. */
@Injectable()
export class BlobSweeper {
  constructor(
    private readonly database: Database,
    private readonly datastore: Datastore,
    private readonly settings: Settings,
    private readonly writer: ItemWriter,
  ) {}

  /** Returns the hashes of what it deleted. */
  async sweep(signal: AbortSignal): Promise<{ blobs: string[]; texts: string[] }> {
    await this.datastore.check();
    const graceSeconds = this.settings.get('datastore.sweep.grace.seconds');
    const sweepOf = (store: BlobStore, references: string): Promise<string[]> => {
      const unneeded = async (sql: Sql, hashes: string[]): Promise<string[]> => {
        const rows = await sql.rows<{ hash: string }>(
          `SELECT hash FROM unnest($2::text[]) hash WHERE NOT EXISTS (${references}) AND NOT EXISTS (
             SELECT FROM released_blobs WHERE sha256 = hash AND at > ${KEPT_SINCE})`,
          [graceSeconds, hashes],
        );
        return rows.map(({ hash }) => hash);
      };
      return sweep(store, {
        graceSeconds,
        signal,
        unneeded: (hashes) => unneeded(this.database, hashes),
        surelyUnneeded: (hashes) => this.writer.write(SYSTEM, ({ sql }) => unneeded(sql, hashes), { alone: true }),
      });
    };
    const blobs = await sweepOf(this.datastore.blobs, NAMED_BY_A_VERSION);
    const texts = await sweepOf(this.datastore.texts, NAMED_AS_TEXT);
    await this.database.rows(`DELETE FROM released_blobs WHERE at < ${KEPT_SINCE}`, [graceSeconds]);
    return { blobs, texts };
  }
}
