import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Journal } from '#libs/journal';
import { Problem, type Actor } from '#libs/platform';
import { baseAddress } from '../outside/addresses.js';
import type { HttpTarget } from '../outside/http.js';
import { Shelf, type SaveOptions } from './shelf.js';

export interface Host {
  description: string;
  /** Scripts reach this address and those below it. */
  url: string;
  headerNames: string[];
}

interface HostInput extends Omit<Host, 'headerNames'> {
  /** Secret, and sent with every request. Kept if they are left out. */
  headers?: Record<string, string>;
}

/** The web services that scripts may call. */
@Injectable()
export class Hosts extends Shelf<Host, Record<string, string>> {
  constructor(database: Database, journal: Journal) {
    super('host', database, journal);
  }

  async save(actor: Actor, name: string, { headers, ...input }: HostInput, options: SaveOptions): Promise<void> {
    const { href, origin } = baseAddress(input.url);
    await this.store(actor, name, options, (before) => {
      if (!headers && before?.fields.headerNames.length && new URL(before.fields.url).origin !== origin) {
        throw new Problem('bad-request', 'Give the headers again: the stored ones are not sent to another server.');
      }
      const secret = headers ?? before?.secret ?? {};
      return { fields: { ...input, url: href, headerNames: Object.keys(secret).sort() }, secret };
    });
  }

  async targetOf(name: string): Promise<HttpTarget> {
    const { fields, secret } = await this.withSecret(name);
    return { name, url: fields.url, headers: secret ?? {} };
  }
}
