import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Roles, Users } from '#libs/identity';
import { Problem, type Actor } from '#libs/platform';
import { requireMatch, requireNotTrashed, type IfMatch } from './guards.js';
import type { ItemTransaction } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import { pathOf, type Located } from './located.js';
import { inForce, RIGHTS, type Grant, type Permissions } from './permissions.js';
import { locateWhere } from './queries.js';
import { Roots } from './roots.js';

export interface Access {
  inherit: boolean;
  grants: Grant[];
  /** The grants above the item that count for it, the nearest first. */
  inherited: { id: string; path: string; grants: Grant[] }[];
}

export function requireOwnPermissions({ ancestors, label }: Located): void {
  if (ancestors.at(0)?.type !== 'mail') return;
  throw new Problem('conflict', `${label} is part of a mail, whose bytes hold it. Set the mail's permissions.`);
}

/** Who may do what with an item. */
@Injectable()
export class Sharing {
  constructor(
    private readonly items: Items,
    private readonly database: Database,
    private readonly roles: Roles,
    private readonly roots: Roots,
    private readonly users: Users,
    private readonly writer: ItemWriter,
  ) {}

  accessTo(item: Located): Access {
    const holders = item.lineage.flatMap(({ id, permissions }, height) =>
      permissions ? [{ id, permissions, path: pathOf(item.lineage.slice(height)) }] : [],
    );
    const inherited = inForce(holders, ({ permissions }) => permissions)
      .filter(({ id }) => id !== item.id)
      .map(({ id, path, permissions }) => ({ id, path, grants: permissions.grants }));
    return { inherit: item.row.permissions?.inherit ?? true, grants: item.row.permissions?.grants ?? [], inherited };
  }

  /** A lock does not stand in the way: access can always be revoked. */
  async set(actor: Actor, reference: string, typed: Omit<Permissions, 'only'>, ifMatch?: IfMatch): Promise<Located> {
    const id = await this.roots.resolve(actor, reference);
    const grants = await this.checkedGrants(typed.grants);
    const work = async (change: ItemTransaction): Promise<Located> => {
      const item = await change.take(id, 'security');
      requireNotTrashed(item);
      requireMatch(item, ifMatch);
      requireOwnPermissions(item);
      const inherit = typed.inherit && !item.row.root;
      const permissions = inherit && grants.length === 0 ? null : { inherit, grants };
      return change.update(item, { permissions }, { action: 'permissions.changed', details: { inherit, grants } });
    };
    // Alone, so that no change below the folder is authorised and logged under permissions that have just ended.
    const { isContainer } = await this.items.get(actor, reference, 'security');
    return this.writer.write(actor, work, { alone: isContainer });
  }

  /** Not while a grant names it: a later role of that name would come into the access. */
  async removeRole(actor: Actor, typed: string): Promise<void> {
    const role = (await this.roles.find(typed)) ?? typed;
    const [holder] = await locateWhere(this.database, 'WHERE permissions @> $1 LIMIT 1', [
      JSON.stringify({ grants: [{ role }] }),
    ]);
    if (holder) throw new Problem('conflict', `${role} still has a grant on ${holder.label}. Remove its grants first.`);
    await this.roles.remove(actor, typed);
  }

  /** One grant for each user and role, under the name as it is stored, in a fixed order. */
  async checkedGrants(typed: Grant[]): Promise<Grant[]> {
    const merged = new Map<string, Grant>();
    for (const { user, role, allow } of typed) {
      const kind = role === undefined ? 'user' : 'role';
      const name = role === undefined ? (await this.users.find(user!))?.name : await this.roles.find(role);
      if (!name) throw new Problem('bad-request', `There is no ${kind} "${role ?? user}".`);
      const held = [...allow, ...(merged.get(`${kind} ${name}`)?.allow ?? [])];
      merged.set(`${kind} ${name}`, { [kind]: name, allow: RIGHTS.filter((right) => held.includes(right)) });
    }
    return [...merged.keys()]
      .sort()
      .map((key) => merged.get(key)!)
      .filter(({ allow }) => allow.length > 0);
  }
}
