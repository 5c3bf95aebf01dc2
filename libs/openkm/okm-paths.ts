import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Users } from '#libs/identity';
import { isAdmin, Problem, SYSTEM, type Actor } from '#libs/platform';
import { idOfChild, locate, locateDeepest, Roots, Tree, type Located } from '#libs/repository';
import { withoutEntities } from './entities.js';
import { formatOkmPath, HOMES, isPerUser, parseOkmPath, type OkmPath } from './path-syntax.js';

/** Nothing that the caller can read is at the path, or has the UUID. */
export class PathNotFound extends Problem {
  constructor(readonly asked: string) {
    super('not-found', `There is no item ${asked}.`);
  }
}

export interface LookUp {
  /** Without this, a name that is not found is tried again with OpenKM's entities decoded. */
  exact?: boolean;
}

/** Finds items by OpenKM's paths. */
@Injectable()
export class OkmPaths {
  constructor(
    private readonly database: Database,
    private readonly roots: Roots,
    private readonly tree: Tree,
    private readonly users: Users,
  ) {}

  /** The readable item that has this path or, if the text does not start with a slash, this UUID. */
  async get(actor: Actor, reference: string | OkmPath, lookUp?: LookUp): Promise<Located> {
    const asked = typeof reference === 'string' ? reference : formatOkmPath(reference);
    const { deepest, missing } = asked.startsWith('/')
      ? await this.follow(actor, reference, lookUp)
      : { deepest: await locate(this.database, asked), missing: [] };
    if (!deepest?.allows(actor, 'read') || missing.length > 0) throw new PathNotFound(asked);
    return deepest;
  }

  /**
   * As much of the path as exists, and the names below that which do not. It checks no right on `deepest`: hand its id
   * to a service, as in `putAtPath(actor, { space: deepest.root.space, within: deepest.id, names: missing }, …)`.
   */
  async follow(
    actor: Actor,
    typed: string | OkmPath,
    { exact }: LookUp = {},
  ): Promise<{ deepest: Located; missing: string[] }> {
    const path = typeof typed === 'string' ? parseOkmPath(typed) : typed;
    const topId = path && (await this.topOf(actor, path));
    if (!topId) throw new PathNotFound(typeof typed === 'string' ? typed : formatOkmPath(typed));
    const above = HOMES[path.context].folder ? 1 : 0;

    let deepest = await locateDeepest(this.database, topId, path.names);
    for (;;) {
      const missing = path.names.slice(deepest.depth - above);
      const decoded = missing.length > 0 && withoutEntities(missing[0]);
      if (exact || !decoded || decoded === missing[0]) return { deepest, missing };
      const further = await locateDeepest(this.database, deepest.id, [decoded, ...missing.slice(1)]);
      if (further.id === deepest.id) return { deepest, missing };
      deepest = further;
    }
  }

  /** The folder at which the names start. It is made when its owner or an administrator first asks for it. */
  private async topOf(actor: Actor, { context, owner: typedOwner }: OkmPath): Promise<string | undefined> {
    const { space, folder } = HOMES[context];
    const name = isPerUser(context) ? await this.userNamed(actor, typedOwner) : actor.name;
    if (!name) return undefined;
    const mayCreate = name === actor.name || isAdmin(actor);
    const owner = { name, roles: [] };
    const rootId = mayCreate ? await this.roots.open(owner, space) : this.roots.idOf(owner, space);
    if (!folder) return mayCreate ? rootId : (await locate(this.database, rootId))?.id;

    const existing = await idOfChild(this.database, rootId, folder);
    if (existing || !mayCreate) return existing;
    await this.tree.create(SYSTEM, rootId, { type: 'folder', name: folder }).catch((error: unknown) => {
      if (!(error instanceof Problem && error.code === 'name-taken')) throw error;
    });
    return idOfChild(this.database, rootId, folder);
  }

  private async userNamed(actor: Actor, typed?: string): Promise<string | undefined> {
    return typed === undefined || typed === actor.name ? typed : (await this.users.find(typed))?.name;
  }
}
