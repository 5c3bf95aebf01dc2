import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '#libs/database';
import { quote } from '#libs/forms';
import { nameKey, Problem } from '#libs/platform';
import type { Assignment } from '../rows.js';

const MAX_POOL = 1_000;
// What `repository.users()` gives will do, too.
const USER = z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)]);
const CHOICE = z.union([USER, z.array(USER).max(MAX_POOL)]).nullish();

/** Turns names into who has a task. */
@Injectable()
export class Assignments {
  constructor(private readonly database: Database) {}

  async fromScript(result: unknown): Promise<Assignment> {
    const { success, data: chosen } = CHOICE.safeParse(result);
    if (!success) {
      throw new Problem(
        'script-failed',
        `The assign script must return a user, a list of up to ${MAX_POOL} users, or nothing.`,
      );
    }
    if (Array.isArray(chosen)) return { assignee: null, pool: await this.active(chosen) };
    return this.toUsers(chosen ? [chosen] : []);
  }

  async toUsers(names: string[]): Promise<Assignment> {
    const users = names.length > 0 ? await this.active(names) : [];
    return users.length === 1 ? { assignee: users[0], pool: [] } : { assignee: null, pool: users };
  }

  /** An unknown name is a mistake. Someone who has left is only passed over, while others remain. */
  private async active(names: string[]): Promise<string[]> {
    const found = await this.database.rows<{ name: string; nameKey: string; active: boolean }>(
      'SELECT name, name_key, active FROM users WHERE name_key = ANY ($1)',
      [names.map((name) => nameKey(name.replaceAll('\0', ' ')))],
    );
    const byKey = new Map(found.map((user) => [user.nameKey, user]));
    const users = names.map((name) => {
      const user = byKey.get(nameKey(name));
      if (!user) throw new Problem('invalid-value', `There is no user ${quote(name)} to give the task to.`);
      return user;
    });
    const active = new Set(users.filter((user) => user.active).map(({ name }) => name));
    if (active.size > 0) return [...active];
    const why =
      names.length === 0 ? 'the list of users is empty' : `no active user is among ${quote(names.join(', '))}`;
    throw new Problem('invalid-value', `Nobody can get the task: ${why}.`);
  }
}
