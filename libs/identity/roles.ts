import { Injectable } from '@nestjs/common';
import { Database, LOCKS, type Sql } from '#libs/database';
import { Journal, type Transaction } from '#libs/journal';
import { ADMIN_ROLE, nameKey, Problem, USER_ROLE, type Actor } from '#libs/platform';
import { checkedAccountName } from './account-names.js';

/** Accounts change one at a time, which keeps rules such as "one administrator remains" simple. */
export const ACCOUNTS_LOCK = { lock: { key: LOCKS.accounts } };

export interface Role {
  name: string;
  members: number;
}

@Injectable()
export class Roles {
  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
  ) {}

  list(): Promise<Role[]> {
    return this.database.rows<Role>(
      'SELECT name, (SELECT count(*) FROM users WHERE roles.name = ANY (users.roles)) AS members FROM roles ORDER BY name_key',
    );
  }

  /** The role's name as it was first written. */
  async find(name: string, sql: Sql = this.database): Promise<string | undefined> {
    const [role] = await sql.rows<Role>('SELECT name FROM roles WHERE name_key = $1', [nameKey(name)]);
    return role?.name;
  }

  create(actor: Actor, name: string): Promise<Role> {
    return this.journal.write(
      actor,
      async (transaction) => {
        if (await this.find(name, transaction.sql))
          throw new Problem('name-taken', `There is already a role "${name}".`);
        return { name: await this.add(transaction, name), members: 0 };
      },
      ACCOUNTS_LOCK,
    );
  }

  /** Creates those that are new. */
  async ensure(transaction: Transaction, names: readonly string[]): Promise<string[]> {
    const roles = new Set<string>();
    for (const name of names)
      roles.add((await this.find(name, transaction.sql)) ?? (await this.add(transaction, name)));
    return [...roles];
  }

  /** Takes the role from its members too. */
  remove(actor: Actor, typed: string): Promise<void> {
    return this.journal.write(
      actor,
      async (transaction) => {
        const name = await this.find(typed, transaction.sql);
        if (!name) throw new Problem('not-found', `There is no role "${typed}".`);
        if (name === ADMIN_ROLE || name === USER_ROLE) throw new Problem('conflict', `${name} is built in.`);
        await transaction.sql.rows('DELETE FROM roles WHERE name = $1', [name]);
        await transaction.sql.rows('UPDATE users SET roles = array_remove(roles, $1) WHERE $1 = ANY (roles)', [name]);
        transaction.audit('role.deleted', { subject: name });
      },
      ACCOUNTS_LOCK,
    );
  }

  private async add(transaction: Transaction, typed: string): Promise<string> {
    const name = checkedAccountName(typed, 'role');
    await transaction.sql.rows('INSERT INTO roles VALUES ($1, $2)', [name, nameKey(name)]);
    transaction.audit('role.created', { subject: name });
    return name;
  }
}
