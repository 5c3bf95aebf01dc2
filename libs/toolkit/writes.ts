import { Injectable } from '@nestjs/common';
import { Notes, PropertyGroups } from '#libs/metadata';
import { nameKey, Problem, type Actor } from '#libs/platform';
import type { Repository } from '#libs/plugin-api';
import {
  Copies,
  DESCRIPTION,
  Documents,
  Locks,
  Sharing,
  Trash,
  Tree,
  type IfMatch,
  type Located,
} from '#libs/repository';
import { faultIn } from './arguments.js';
import type { Reading } from './reads.js';
import { pathIn, References, type Path } from './references.js';

export type WriteName = Exclude<keyof Repository, keyof Reading>;
export type Writing = { [Name in WriteName]: (...given: Parameters<Repository[Name]>) => Promise<unknown> };

const MAX_TRIES = 50;

function requirePath(reference: string): Path {
  const path = pathIn(reference);
  if (!path) throw new Problem('bad-request', `"${reference}" is not a path, such as /Contracts/2026.`);
  return path;
}

/** The half of the repository API that changes things. Each call makes one change under the actor's write key. */
@Injectable()
export class Writes {
  constructor(
    private readonly copies: Copies,
    private readonly documents: Documents,
    private readonly groups: PropertyGroups,
    private readonly locks: Locks,
    private readonly notes: Notes,
    private readonly references: References,
    private readonly sharing: Sharing,
    private readonly trash: Trash,
    private readonly tree: Tree,
  ) {}

  as(actor: Actor): Writing {
    const id = (reference: string): Promise<string> => this.references.idOf(actor, reference);
    return {
      upload: (target, content, options) => {
        const [path, bytes] = [pathIn(target), [Buffer.from(content)]];
        return path
          ? this.documents.putAtPath(actor, path, { bytes }, options)
          : this.documents.putVersion(actor, target, { bytes }, options);
      },
      createFolder: (path) => this.container(actor, requirePath(path), 'folder'),
      createRecord: (path) => this.container(actor, requirePath(path), 'record'),
      update: async (item, changes) => this.tree.edit(actor, await id(item), changes),
      move: async (item, folder) => this.tree.edit(actor, await id(item), { parentId: await id(folder) }),
      copy: async (item, folder, name) => this.copies.copy(actor, await id(item), { parentId: await id(folder), name }),
      delete: async (item, options) => this.trash[options?.purge ? 'purge' : 'put'](actor, await id(item)),
      lock: async (item) => this.locks.lock(actor, await id(item), { checkOut: false }),
      unlock: async (item) => this.locks.unlock(actor, await id(item), {}),
      addKeyword: (item, keyword) => this.label(actor, item, 'keywords', keyword, true),
      removeKeyword: (item, keyword) => this.label(actor, item, 'keywords', keyword, false),
      addCategory: async (item, category) => this.label(actor, item, 'categories', await id(category), true),
      removeCategory: async (item, category) => this.label(actor, item, 'categories', await id(category), false),
      setProperties: async (item, group, values) => this.groups.set(actor, await id(item), group, values),
      removeProperties: async (item, group) => this.groups.remove(actor, await id(item), group),
      addNote: async (item, text) => this.notes.add(actor, await id(item), text),
      grant: (reference, grant) =>
        this.amend(actor, reference, (item, ifMatch) => {
          const { inherit, grants } = this.sharing.accessTo(item);
          return this.sharing.set(actor, item.id, { inherit, grants: [...grants, grant] }, ifMatch);
        }),
      setPermissions: async (item, permissions) => this.sharing.set(actor, await id(item), permissions),
    };
  }

  private async container(actor: Actor, { space, names }: Path, type: 'folder' | 'record'): Promise<Located> {
    const reference = `${space}:/${names.join('/')}`;
    let found = await this.references.find(actor, reference);
    if (!found && names.length > 0) {
      const above = { space, names: names.slice(0, -1) };
      const parent =
        (await this.references.find(actor, `${space}:/${above.names.join('/')}`)) ??
        (await this.container({ ...actor, writeKey: undefined }, above, 'folder'));
      try {
        return await this.tree.create(actor, parent.id, { type, name: names.at(-1)! });
      } catch (error) {
        if (!(error instanceof Problem && error.code === 'name-taken')) throw error;
        found = await this.references.find(actor, reference);
        if (!found) throw error;
      }
    }
    found ??= await this.references.locate(actor, reference);
    if (found.row.type === type) return found;
    throw new Problem('name-taken', `${found.label} is a ${found.row.type}, not a ${type}.`);
  }

  private label(
    actor: Actor,
    reference: string,
    list: 'keywords' | 'categories',
    label: string,
    wanted: boolean,
  ): Promise<Located> {
    return this.amend(actor, reference, ({ id, row }, ifMatch) => {
      const others = row[list].filter((held) => nameKey(held) !== nameKey(label.trim()));
      const isHeld = others.length < row[list].length;
      const changes = DESCRIPTION.safeParse(isHeld === wanted ? {} : { [list]: wanted ? [...others, label] : others });
      if (!changes.success) throw new Problem('too-large', faultIn(changes.error));
      return this.tree.edit(actor, id, changes.data, ifMatch);
    });
  }

  /** For a change that builds on what the item holds: it starts over if another gets in between. */
  private async amend(
    actor: Actor,
    reference: string,
    write: (item: Located, ifMatch: IfMatch) => Promise<Located>,
  ): Promise<Located> {
    for (let tries = 1; ; tries++) {
      const item = await this.references.locate(actor, reference);
      try {
        return await write(item, [String(item.row.revision)]);
      } catch (error) {
        if (tries === MAX_TRIES || !(error instanceof Problem && error.code === 'precondition-failed')) throw error;
      }
    }
  }
}
