import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Problem, type Actor } from '#libs/platform';
import { locate, locateDeepest, Roots, Tree } from '#libs/repository';
import type { Original } from './shapes.js';

export type Category = NonNullable<Original['categories']>[number];

/** Finds the categories that imported items name. */
@Injectable()
export class Categories {
  constructor(
    private readonly database: Database,
    private readonly roots: Roots,
    private readonly tree: Tree,
  ) {}

  /** By its id, or else by its path, where it is made if need be. Undefined if it has neither. */
  async idOf(actor: Actor, { id, path = '' }: Category, { dryRun = false }): Promise<string | undefined> {
    const twin = id === undefined ? undefined : await locate(this.database, id);
    if (twin?.root.space === 'categories' && twin.depth > 0) return twin.id;
    const names = path.split('/').filter(Boolean);
    if (names.length === 0) return undefined;

    for (let raced = 0; ;) {
      const deepest = await locateDeepest(this.database, this.roots.idOf(actor, 'categories'), names);
      if (dryRun || deepest.depth === names.length) return deepest.id;
      try {
        let parent = deepest;
        for (const name of names.slice(deepest.depth)) {
          const isWanted = parent.depth + 1 === names.length;
          parent = await this.tree.create(
            actor,
            parent.id,
            { type: 'folder', name },
            isWanted && !twin ? id : undefined,
          );
        }
        return parent.id;
      } catch (error) {
        // Other batches of the same import want the same categories.
        if (!(error instanceof Problem && error.code === 'name-taken') || ++raced > names.length) throw error;
      }
    }
  }
}
