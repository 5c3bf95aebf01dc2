import { Injectable } from '@nestjs/common';
import { isBase, OkmPaths, parseOkmPath, type Context, type OkmPath } from '#libs/openkm';
import { Problem, unlessNotFound, type Actor } from '#libs/platform';
import { coversOf, type Cover, type Located } from '#libs/repository';
import type { Spot } from '#libs/webdav';
import { pathOf, type Address } from './addresses.js';
import { DavProblem } from './errors.js';

export const LISTED_CONTEXTS: readonly Context[] = ['root', 'categories', 'personal', 'templates', 'mail'];

/** What is at an address, as far as the caller may know. */
export interface Resource extends Address {
  item?: Located;
  /** Where an item of this name would go, if there is none. */
  folder?: Located;
  /** A level of OpenKM's layout that is no item, and what it lists. */
  virtual?: 'contexts' | 'users';
  readOnly?: boolean;
}

export function itemOf(resource: Resource): Located {
  if (resource.item) return resource.item;
  if (resource.virtual) throw new Problem('forbidden', `${pathOf(resource)} can only be listed.`);
  throw new Problem('not-found', `There is no item ${pathOf(resource)}.`);
}

export function requireWritable(resource: Resource): void {
  if (resource.readOnly) throw new Problem('forbidden', `${pathOf(resource)} is read-only over WebDAV.`);
}

export function spotOf(resource: Resource): Spot {
  requireWritable(resource);
  const { item, folder, names } = resource;
  const folderId = item ? item.row.parentId : folder?.id;
  if (item && !folderId) throw new Problem('forbidden', 'The root of a space cannot be replaced.');
  if (!folderId) throw new DavProblem(409, `There is no folder to hold ${pathOf(resource)}.`);
  return { folderId, name: names.at(-1)!, occupant: item };
}

export const coversOn = ({ item, folder }: Resource): Cover[] =>
  item ? coversOf(item.lineage) : coversOf(folder?.lineage ?? [], 1);

/** The locks that guard the list of names in which the resource is, or would be. */
export const coversOnFolder = ({ item, folder }: Resource): Cover[] =>
  coversOf(item?.ancestors ?? folder?.lineage ?? []);

@Injectable()
export class Resources {
  constructor(private readonly paths: OkmPaths) {}

  async at(actor: Actor, address: Address): Promise<Resource> {
    const { mount, names } = address;
    if (mount === '/webdav') return this.follow(actor, address, { context: 'root', names: [...names] }, true);
    if (names.length === 0) return { ...address, virtual: 'contexts', readOnly: true };
    const path = parseOkmPath(names);
    if (!path || !LISTED_CONTEXTS.includes(path.context)) return { ...address, readOnly: true };
    if (isBase(path)) return { ...address, virtual: 'users', readOnly: true };
    return { ...(await this.follow(actor, address, path, false)), readOnly: path.context === 'categories' };
  }

  private async follow(actor: Actor, address: Address, path: OkmPath, exact: boolean): Promise<Resource> {
    const found = await this.paths.follow(actor, path, { exact }).catch(unlessNotFound);
    if (!found?.deepest.allows(actor, 'read')) return address;
    const { deepest, missing } = found;
    if (missing.length === 0) return { ...address, item: deepest };
    return missing.length === 1 && deepest.isContainer ? { ...address, folder: deepest } : address;
  }
}
