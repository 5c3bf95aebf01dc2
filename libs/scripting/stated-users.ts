import { Injectable } from '@nestjs/common';
import { Users } from '#libs/identity';
import { Problem, SYSTEM, type Actor } from '#libs/platform';

/** Finds the user that an administrator has named for a script to run as. */
@Injectable()
export class StatedUsers {
  constructor(private readonly users: Users) {}

  /** That user takes the place of `caller`, whose address and chain of rules stay. */
  async actorFor(name: string | undefined, caller: Actor): Promise<Actor> {
    if (!name) return caller;
    if (name === SYSTEM.name) return { ...caller, ...SYSTEM };
    const user = await this.users.find(name);
    if (user?.active) return { ...caller, name: user.name, roles: user.roles };
    throw new Problem('bad-request', `A script cannot run as "${name}": there is no active user of that name.`);
  }
}
