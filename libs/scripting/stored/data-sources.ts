import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Journal } from '#libs/journal';
import { Problem, type Actor } from '#libs/platform';
import { sqlAddress, type SqlTarget } from '../outside/sql.js';
import { Shelf, type SaveOptions } from './shelf.js';

export interface DataSource {
  description: string;
  /** Without the password. */
  url: string;
  readOnly: boolean;
  hasPassword: boolean;
}

interface DataSourceInput extends Omit<DataSource, 'hasPassword'> {
  /** Kept if it is left out. It may also come in the URL. */
  password?: string | null;
}

/** The databases that scripts may query. */
@Injectable()
export class DataSources extends Shelf<DataSource, string> {
  constructor(database: Database, journal: Journal) {
    super('data-source', database, journal);
  }

  async save(actor: Actor, name: string, { password, ...input }: DataSourceInput, options: SaveOptions): Promise<void> {
    const address = sqlAddress(input.url);
    const given = address.password || password;
    await this.store(actor, name, options, (before) => {
      if (given === undefined && before?.secret && new URL(before.fields.url).host !== new URL(address.url).host) {
        throw new Problem('bad-request', 'Give the password again: the stored one is not sent to another server.');
      }
      const secret = given === undefined ? before?.secret : given;
      return { fields: { ...input, url: address.url, hasPassword: Boolean(secret) }, secret };
    });
  }

  async targetOf(name: string): Promise<SqlTarget> {
    const { fields, secret } = await this.withSecret(name);
    return { name, url: fields.url, readOnly: fields.readOnly, password: secret ?? '' };
  }
}
