import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { nameKey, Problem, type Actor } from '#libs/platform';
import { DESCRIPTION, Items, Located, Tree, type Ancestor, type ItemRow } from '#libs/repository';

/** Of writers that collide, one wins each round. */
const MAX_ROUNDS = 100;

type List = 'keywords' | 'categories';

/** Single keywords and categories of items. */
@Injectable()
export class Keywords {
  constructor(
    private readonly database: Database,
    private readonly items: Items,
    private readonly tree: Tree,
  ) {}

  /** Adds or removes one entry, without undoing what another writer does to the list meanwhile. */
  async set(actor: Actor, id: string, list: List, entry: string, held: boolean): Promise<void> {
    for (let round = 1; ; round++) {
      const { row } = await this.items.get(actor, id, 'write');
      const others = row[list].filter((other) => nameKey(other) !== nameKey(entry.trim()));
      if (others.length < row[list].length === held) return;
      const changes = { [list]: held ? [...others, entry] : others };
      const fault = held ? DESCRIPTION.safeParse(changes).error?.issues[0].message : undefined;
      if (fault) throw new Problem('bad-request', `The ${list} are over a limit. ${fault}`);
      try {
        await this.tree.edit(actor, id, changes, [String(row.revision)]);
        return;
      } catch (error) {
        if (round === MAX_ROUNDS || !(error instanceof Problem && error.code === 'precondition-failed')) throw error;
      }
    }
  }

  /** How often each other keyword occurs on the readable documents that have all of `filter`. */
  async countBeside(actor: Actor, filter: readonly string[]): Promise<{ keyword: string; count: number }[]> {
    // Documents with one parent and equal permissions are readable alike, so one of them stands for all.
    const groups = await this.database.rows<ItemRow & { ancestors: Ancestor[]; lists: string[][] }>(
      `SELECT items.*, lineage(items.parent_id) AS ancestors, lists FROM (
         SELECT (array_agg(id))[1] AS id, json_agg(keywords) AS lists FROM items
         WHERE type = 'document' AND keywords <> '{}' GROUP BY parent_id, permissions
       ) groups JOIN items USING (id)`,
    );
    const wanted = filter.map(nameKey);
    const counts = new Map<string, { keyword: string; count: number }>();
    for (const { ancestors, lists, ...row } of groups) {
      const sample = new Located(row, ancestors);
      if (sample.root.space === 'trash' || !sample.allows(actor, 'read')) continue;
      for (const list of lists.filter((held) => wanted.every((key) => held.map(nameKey).includes(key)))) {
        for (const keyword of list.filter((other) => !wanted.includes(nameKey(other)))) {
          const counted = counts.get(nameKey(keyword)) ?? { keyword, count: 0 };
          counts.set(nameKey(keyword), { ...counted, count: counted.count + 1 });
        }
      }
    }
    return [...counts.keys()].sort().map((key) => counts.get(key)!);
  }
}
