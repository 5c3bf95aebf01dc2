import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database, Installation } from '#libs/database';
import { Users } from '#libs/identity';
import { nameKey, Problem, type Actor } from '#libs/platform';
import { locateWhere, Roots, Tree, type Located } from '#libs/repository';
import { withoutEntities } from './entities.js';
import { rethrowAs } from './exceptions.js';
import { OkmPaths, PathNotFound } from './okm-paths.js';
import { CONTEXTS, HOMES, isBase, isPerUser, okmPathOf, parseOkmPath, type Context } from './path-syntax.js';

export type Kind = 'document' | 'folder' | 'mail';

/** OpenKM has no records. To its programs they are folders. */
export const kindOf = ({ row: { type } }: Located): Kind => (type === 'record' ? 'folder' : type);

/** What OpenKM makes of a new name, except that it keeps the five characters that OpenKM would encode. */
export const cleanName = (typed: string): string =>
  withoutEntities(typed).replace(/[/*]/g, '').replace(/\s+/g, ' ').trim();

/** For `catch`: OpenKM names the path that is taken. */
export const whenTaken = (parent: Located, name: string): ((error: unknown) => never) =>
  rethrowAs('ItemExists', ['name-taken', 'precondition-failed'], `${okmPathOf(parent)}/${name}`);

/** `/okm:personal`, `/okm:mail` or `/okm:trash`: a folder to OpenKM's programs, but no item. */
export interface Base {
  context: Context;
  id: string;
  path: string;
}

/** Where OpenKM's programs look for items, and put new ones. */
@Injectable()
export class Places {
  private readonly bases: Base[];

  constructor(
    private readonly database: Database,
    private readonly paths: OkmPaths,
    private readonly roots: Roots,
    private readonly tree: Tree,
    private readonly users: Users,
    installation: Installation,
  ) {
    this.bases = CONTEXTS.filter(isPerUser).map((context) => {
      const hex = createHash('sha256').update(`${installation.id} okm:${context}`).digest('hex');
      const id = [hex.slice(0, 8), hex.slice(8, 12), `4${hex.slice(13, 16)}`, `8${hex.slice(17, 20)}`, hex.slice(-12)];
      return { context, id: id.join('-'), path: `/okm:${context}` };
    });
  }

  /** By path or UUID. A mail passes for a document, because an uploaded `.eml` file becomes a mail. */
  async get(actor: Actor, reference: string, kind?: Kind): Promise<Located> {
    const item = await this.paths.get(actor, reference);
    if (!kind || kindOf(item) === kind || (kind === 'document' && item.row.type === 'mail')) return item;
    throw new PathNotFound(reference);
  }

  baseAt(reference: string): Base | undefined {
    const path = reference.startsWith('/') ? parseOkmPath(reference) : undefined;
    return this.bases.find(({ context, id }) => (path ? isBase(path) && path.context === context : id === reference));
  }

  /** The users' folders that exist and that the actor can read. */
  async foldersIn(actor: Actor, { context, path }: Base): Promise<Located[]> {
    await this.paths.get(actor, `${path}/${actor.name}`);
    const { space, folder } = HOMES[context];
    const ids = (await this.users.names()).map((name) => this.roots.idOf({ name, roles: [] }, space));
    const found = folder
      ? await locateWhere(this.database, 'WHERE parent_id = ANY ($1) AND name_key = $2', [ids, nameKey(folder)])
      : await locateWhere(this.database, 'WHERE id = ANY ($1)', [ids]);
    return found.filter((item) => item.allows(actor, 'read')).sort((a, b) => (a.root.owner! < b.root.owner! ? -1 : 1));
  }

  /** Splits the path of a new item. Its parent must exist. */
  async forNew(actor: Actor, path: string): Promise<{ parent: Located; name: string }> {
    const cut = path.replace(/\/$/, '').lastIndexOf('/');
    if (!path.startsWith('/') || !parseOkmPath(path.slice(0, cut))) {
      throw new Problem('invalid-name', `Invalid path: ${path}. It must lie below a context such as /okm:root.`);
    }
    return { parent: await this.get(actor, path.slice(0, cut), 'folder'), name: cleanName(path.slice(cut)) };
  }

  async makeFolders(actor: Actor, path: string): Promise<void> {
    const { deepest, missing } = await this.paths.follow(actor, path);
    if (!deepest.allows(actor, 'read')) throw new PathNotFound(path);
    let folder = deepest;
    for (const name of missing.map(cleanName)) {
      const madeByAnother = (error: unknown): Promise<Located> => {
        if (!(error instanceof Problem && error.code === 'name-taken')) throw error;
        return this.paths.get(actor, `${okmPathOf(folder)}/${name}`);
      };
      folder = await this.tree.create(actor, folder.id, { type: 'folder', name }).catch(madeByAnother);
    }
    if (!folder.isContainer) throw new Problem('name-taken', okmPathOf(folder));
  }
}
