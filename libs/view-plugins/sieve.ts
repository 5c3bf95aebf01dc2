import { Injectable } from '@nestjs/common';
import { Installation } from '#libs/database';
import type { Actor, Page, PageRequest } from '#libs/platform';
import type { Batch, Portion } from '#libs/plugin-api';
import type { PluginHandle } from '#libs/plugins';
import { Items, type Located } from '#libs/repository';
import { Cursors, type Position } from './cursors.js';

/** The first page counts this far, to give short lists a total. */
const COUNTED_AHEAD = 200;
const IDS_PER_QUERY = 1_000;
const MAX_PORTION = 1_000;
const MAX_BATCHES = 100;

export interface Source<Row> {
  plugin: Pick<PluginHandle, 'name' | 'failure'>;
  read: (portion: Portion) => Promise<Batch<Row>>;
}

interface Sieved<Row> {
  row: Row;
  item: Located;
}

/** Lets through only the rows whose items the caller can read. Pages and totals depend on those rows alone. */
@Injectable()
export class Sieve {
  constructor(
    private readonly installation: Installation,
    private readonly items: Items,
  ) {}

  async readable(actor: Actor, ids: readonly string[]): Promise<Map<string, Located>> {
    const [distinct, found] = [[...new Set(ids)], new Map<string, Located>()];
    for (let start = 0; start < distinct.length; start += IDS_PER_QUERY) {
      const items = await this.items.readable(actor, distinct.slice(start, start + IDS_PER_QUERY));
      for (const item of items) found.set(item.id, item);
    }
    return found;
  }

  /** It has a total if the list ends within sight. */
  async page<Row extends { item: string }>(
    actor: Actor,
    source: Source<Row>,
    request: PageRequest,
  ): Promise<Page<Sieved<Row>>> {
    const cursors = new Cursors(this.installation.secret, `${source.plugin.name} ${actor.name}`);
    const { given, ...start } = cursors.open(request.cursor);
    const sight = request.cursor ? request.limit : Math.max(request.limit, COUNTED_AHEAD);
    const found = [];
    for await (const sieved of this.rowsFrom(actor, source, start, Math.min(sight + 1, MAX_PORTION))) {
      if (found.push(sieved) > sight) break;
    }
    const following = found.at(request.limit);
    return {
      items: found.slice(0, request.limit),
      total: found.length > sight ? undefined : given + found.length,
      next: following ? cursors.seal({ ...following.at, given: given + request.limit }) : null,
    };
  }

  /** The whole list. The first batch is read here, so that a failure is thrown before any row is sent. */
  async all<Row extends { item: string }>(actor: Actor, source: Source<Row>): Promise<AsyncGenerator<Located>> {
    const rows = this.rowsFrom(actor, source, { skip: 0 }, MAX_PORTION);
    const first = await rows.next();
    return (async function* () {
      if (!first.done) yield first.value.item;
      for await (const { item } of rows) yield item;
    })();
  }

  private async *rowsFrom<Row extends { item: string }>(
    actor: Actor,
    { plugin, read }: Source<Row>,
    { cursor, skip }: Omit<Position, 'given'>,
    limit: number,
  ): AsyncGenerator<Sieved<Row> & { at: Omit<Position, 'given'> }, void> {
    const met = new Set<string>();
    for (let fruitless = 0; fruitless < MAX_BATCHES; fruitless++) {
      const { rows, next } = await read({ cursor, limit });
      for (let first = skip; first < rows.length; first += limit) {
        const some = rows.slice(first, first + limit);
        const items = await this.readable(
          actor,
          some.map(({ item }) => item),
        );
        for (const [index, row] of some.entries()) {
          const item = items.get(row.item);
          if (!item || met.has(item.id)) continue;
          met.add(item.id);
          fruitless = -1;
          yield { row, item, at: { cursor, skip: first + index } };
        }
      }
      if (!next) return;
      [cursor, skip] = [next, Math.max(0, skip - rows.length)];
    }
    throw await plugin.failure(
      new Error(`Its list does not end: ${MAX_BATCHES} batches in a row had nothing to show.`),
    );
  }
}
