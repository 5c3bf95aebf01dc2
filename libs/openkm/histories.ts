import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Datastore } from '#libs/datastore';
import { log } from '#libs/platform';
import type { Located, Version } from '#libs/repository';

/** How much one answer may read for checksums that are not known yet. */
const CHECKSUM_BYTES = 256 * 2 ** 20;

export type SummedVersion = Version & { md5: string | null };

/** Versions with the MD5 that OpenKM gives as their checksum. Each is worked out once, when it is first asked for. */
@Injectable()
export class Histories {
  constructor(
    private readonly database: Database,
    private readonly datastore: Datastore,
  ) {}

  /** Oldest first. */
  async of({ id }: Located): Promise<SummedVersion[]> {
    return this.summed(await this.database.rows('SELECT * FROM versions WHERE item_id = $1 ORDER BY id', [id]));
  }

  async sizeOf({ id }: Located): Promise<number> {
    const [{ size }] = await this.database.rows<{ size: number }>(
      'SELECT sum(size)::bigint AS size FROM versions WHERE item_id = $1',
      [id],
    );
    return size;
  }

  /** By the items' ids. */
  async current(items: Located[]): Promise<Map<string, SummedVersion>> {
    const versions = await this.database.rows<SummedVersion>(
      'SELECT versions.* FROM unnest($1::uuid[], $2::text[]) wanted (item_id, version) JOIN versions USING (item_id, version)',
      [items.map(({ id }) => id), items.map(({ row }) => row.version)],
    );
    return new Map((await this.summed(versions)).map((version) => [version.itemId, version]));
  }

  private async summed(versions: SummedVersion[]): Promise<SummedVersion[]> {
    const learnt: SummedVersion[] = [];
    let budget = CHECKSUM_BYTES;
    for (const version of versions) {
      if (version.md5 || version.size > budget) continue;
      budget -= version.size;
      version.md5 = await this.md5Of(version);
      learnt.push(version);
    }
    if (learnt.length === 0) return versions;
    // It skips locked rows, so that a reader neither waits for a purge nor deadlocks with another reader.
    await this.database.rows(
      `UPDATE versions SET md5 = learnt.md5 FROM unnest($1::bigint[], $2::text[]) learnt (id, md5)
       WHERE versions.id = learnt.id AND versions.id IN (SELECT id FROM versions WHERE id = ANY ($1) FOR UPDATE SKIP LOCKED)`,
      [learnt.map(({ id }) => id), learnt.map(({ md5 }) => md5)],
    );
    return versions;
  }

  /** A lost file must not take the rest of a listing with it. */
  private async md5Of({ sha256, size }: Version): Promise<string | null> {
    try {
      const hash = createHash('md5');
      const file = await this.datastore.blobs.openWhole(sha256, size);
      for await (const chunk of file.createReadStream()) hash.update(chunk as Buffer);
      return hash.digest('hex');
    } catch (err) {
      log.warn({ err, sha256 }, 'A checksum could not be worked out');
      return null;
    }
  }
}
