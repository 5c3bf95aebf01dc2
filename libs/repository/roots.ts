import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database, Installation } from '#libs/database';
import { SYSTEM, USER_ROLE, type Actor } from '#libs/platform';
import type { Root, Space } from './entities.js';
import { ItemWriter } from './item-writer.js';
import { RIGHTS, type Permissions } from './permissions.js';
import { locate } from './queries.js';

const COMMON_SPACES: Space[] = ['shared', 'templates', 'categories'];
const ALIASES = new Map<string, Space>([
  ['root', 'shared'],
  ...(['personal', 'trash', 'templates', 'categories'] as const).map((space) => [space, space] as const),
]);

function firstPermissions({ space, owner }: Root): Permissions {
  if (!owner) return { inherit: false, grants: [{ role: USER_ROLE, allow: ['read', 'write', 'delete'] }] };
  return { inherit: false, grants: [{ user: owner, allow: [...RIGHTS] }], ...(space === 'trash' && { only: owner }) };
}

/** The roots of the spaces. A root's id follows from its space and owner, so nobody has to look it up. */
@Injectable()
export class Roots {
  constructor(
    private readonly database: Database,
    private readonly installation: Installation,
    private readonly writer: ItemWriter,
  ) {}

  async createCommon(): Promise<void> {
    for (const space of COMMON_SPACES) await this.ensure({ space });
  }

  /** The root may not exist yet. */
  idOf(actor: Actor, space: Space): string {
    return this.idOfRoot(COMMON_SPACES.includes(space) ? { space } : { space, owner: actor.name });
  }

  /** A user's own roots are made when they are first needed. */
  async open(actor: Actor, space: Space): Promise<string> {
    if (!COMMON_SPACES.includes(space)) await this.ensure({ space, owner: actor.name });
    return this.idOf(actor, space);
  }

  /** Turns `root`, `personal` and the like into ids, and leaves the rest. */
  async resolve(actor: Actor, reference: string): Promise<string> {
    const space = ALIASES.get(reference);
    return space ? this.open(actor, space) : reference.toLowerCase();
  }

  private idOfRoot({ space, owner = '' }: Root): string {
    const hex = createHash('sha256').update(`${this.installation.id} ${space} ${owner}`).digest('hex');
    return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
  }

  private async ensure(root: Root): Promise<void> {
    const id = this.idOfRoot(root);
    if (await locate(this.database, id)) return;
    await this.writer.write(SYSTEM, async (change) => {
      if (await locate(change.sql, id)) return;
      const permissions = firstPermissions(root);
      const draft = change.draft(null, { id, root, permissions, type: 'folder', name: root.space });
      await change.insert([draft], { action: 'item.created', derived: true });
    });
  }
}
