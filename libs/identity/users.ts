import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { z } from 'zod';
import { Database, type Sql } from '#libs/database';
import { Journal, type Transaction } from '#libs/journal';
import {
  ADMIN_ROLE,
  firstAdminPassword,
  log,
  nameKey,
  Problem,
  readCursor,
  Settings,
  SYSTEM,
  toPage,
  USER_ROLE,
  type Actor,
  type Page,
  type PageRequest,
} from '#libs/platform';
import { checkedAccountName } from './account-names.js';
import { Token, User } from './entities.js';
import { hashPassword } from './passwords.js';
import { ACCOUNTS_LOCK, Roles } from './roles.js';

interface NewUser {
  name: string;
  password: string;
  fullName?: string | null;
  email?: string | null;
  roles?: string[];
  active?: boolean;
}

interface UserChanges extends Partial<Omit<NewUser, 'name' | 'roles'>> {
  /** As a function, it is given the roles that the user has at that moment. */
  roles?: string[] | ((held: string[]) => string[]);
}

type Account = Pick<User, 'name' | 'email' | 'roles'>;

interface CreationHooks {
  /** Refuses by throwing. */
  before(actor: Actor, account: Account): Promise<void>;
  after(transaction: Transaction, account: Account): void;
}

/** Accounts. They are deactivated, never deleted, so that a name in a history or a grant always means one person. */
@Injectable()
export class Users {
  creationHooks?: CreationHooks;

  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly roles: Roles,
    private readonly settings: Settings,
  ) {}

  async ensureAdmin(): Promise<void> {
    if (await this.find('admin')) return;
    const { password, file } = await firstAdminPassword({
      home: this.settings.get('home'),
      'admin.password': this.settings.get('admin.password'),
    });
    try {
      await this.create(SYSTEM, { name: 'admin', password, roles: [ADMIN_ROLE, USER_ROLE] });
      log.info({ passwordFile: file }, 'Created the user admin');
    } catch (error) {
      const anotherNodeWasFirst = error instanceof Problem && error.code === 'name-taken';
      if (!anotherNodeWasFirst) throw error;
    }
  }

  find(name: string, sql: Sql = this.database): Promise<User | null> {
    return sql.entities((manager) => manager.findOneBy(User, { nameKey: nameKey(name) }));
  }

  async get(name: string, sql?: Sql): Promise<User> {
    const user = await this.find(name, sql);
    if (!user) throw new Problem('not-found', `There is no user "${name}".`);
    return user;
  }

  list(page: PageRequest): Promise<Page<User>> {
    const where = { nameKey: MoreThan(readCursor(page, z.string()) ?? '') };
    return this.database.entities(async (manager) => {
      const users = await manager.find(User, { where, order: { nameKey: 'ASC' }, take: page.limit + 1 });
      return toPage(users, page, (last) => last.nameKey, await manager.count(User));
    });
  }

  /** Of the active users, or of those among them who have the role. */
  async names(role?: string): Promise<string[]> {
    const users = await this.database.rows<Pick<User, 'name'>>(
      'SELECT name FROM users WHERE active AND ($1::text IS NULL OR $1 = ANY (roles)) ORDER BY name_key',
      [role],
    );
    return users.map(({ name }) => name);
  }

  /** The names of users and roles that contain `typed`, for choosing whom to share with. */
  principals(typed: string, limit: number): Promise<{ type: 'user' | 'role'; name: string }[]> {
    return this.database.rows(
      `SELECT type, name FROM (
         SELECT 'user' AS type, name, name_key FROM users WHERE active UNION ALL SELECT 'role', name, name_key FROM roles
       ) principals WHERE strpos(name_key, $1) > 0 ORDER BY strpos(name_key, $1), name_key LIMIT $2`,
      [nameKey(typed), limit],
    );
  }

  async create(actor: Actor, fields: NewUser): Promise<User> {
    const name = checkedAccountName(fields.name, 'user');
    const email = fields.email ?? null;
    await this.creationHooks?.before(actor, { name, email, roles: fields.roles ?? [USER_ROLE] });
    const passwordHash = await hashPassword(fields.password);
    return this.journal.write(
      actor,
      async (transaction) => {
        if (nameKey(name) === SYSTEM.name || (await this.find(name, transaction.sql))) {
          throw new Problem('name-taken', `There is already a user "${name}".`);
        }
        const roles = await this.roles.ensure(transaction, fields.roles ?? [USER_ROLE]);
        const user = {
          name,
          nameKey: nameKey(name),
          fullName: fields.fullName ?? null,
          email,
          roles,
          active: fields.active ?? true,
          passwordHash,
          createdAt: new Date(),
        };
        await transaction.sql.entities((manager) => manager.insert(User, user));
        transaction.audit('user.created', { subject: name, details: { roles } });
        this.creationHooks?.after(transaction, { name, email, roles });
        return user;
      },
      ACCOUNTS_LOCK,
    );
  }

  /** A new password ends the user's sessions. */
  async update(actor: Actor, name: string, { password, ...changes }: UserChanges): Promise<User> {
    const passwordHash = password === undefined ? undefined : await hashPassword(password);
    return this.journal.write(
      actor,
      async (transaction) => {
        const before = await this.get(name, transaction.sql);
        const wanted = typeof changes.roles === 'function' ? changes.roles(before.roles) : changes.roles;
        const roles = wanted ? await this.roles.ensure(transaction, wanted) : before.roles;
        const user = { ...before, ...changes, roles, passwordHash: passwordHash ?? before.passwordHash };
        await transaction.sql.entities(async (manager) => {
          await manager.update(User, { name: user.name }, user);
          if (passwordHash) await manager.delete(Token, { userName: user.name, kind: 'session' });
        });
        const admins = await transaction.sql.rows('SELECT FROM users WHERE active AND $1 = ANY (roles) LIMIT 1', [
          ADMIN_ROLE,
        ]);
        if (admins.length === 0) throw new Problem('conflict', `"${user.name}" is the last active administrator.`);
        transaction.audit('user.updated', {
          subject: user.name,
          details: { ...changes, roles: wanted, passwordChanged: Boolean(passwordHash) },
        });
        return user;
      },
      ACCOUNTS_LOCK,
    );
  }
}
