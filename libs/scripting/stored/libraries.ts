import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Journal } from '#libs/journal';
import type { Actor } from '#libs/platform';
import { codeOf } from '../compile.js';
import { Shelf, type SaveOptions } from './shelf.js';

export interface Library {
  description: string;
  source: string;
}

/** The scripts that every script can load with `library(name)`. */
@Injectable()
export class Libraries extends Shelf<Library> {
  constructor(database: Database, journal: Journal) {
    super('library', database, journal);
  }

  async save(actor: Actor, name: string, fields: Library, options: SaveOptions): Promise<void> {
    codeOf(name, fields.source);
    await this.store(actor, name, options, () => ({ fields }));
  }

  async sourceOf(name: string): Promise<string> {
    return (await this.withSecret(name)).fields.source;
  }
}
