import { Injectable } from '@nestjs/common';
import { Problem, type Actor } from '#libs/platform';
import { Items, SPACES, type Located, type Space } from '#libs/repository';

export interface Path {
  space: Space;
  names: string[];
}

/** Undefined for an id. */
export function pathIn(reference: string): Path | undefined {
  const [, space = 'shared', path] = /^(?:(\w+):)?(\/.*)$/s.exec(reference) ?? [];
  if (path === undefined) return undefined;
  if (!SPACES.includes(space as Space)) {
    throw new Problem('bad-request', `There is no space "${space}". The spaces are ${SPACES.join(', ')}.`);
  }
  return { space: space as Space, names: path.split('/').filter(Boolean) };
}

/** Finds what a plugin, a script or a rule names: by id, or by a path such as `/a` or `personal:/a`. */
@Injectable()
export class References {
  constructor(private readonly items: Items) {}

  locate(actor: Actor, reference: string): Promise<Located> {
    const path = pathIn(reference);
    return path ? this.items.atPath(actor, path.space, path.names) : this.items.get(actor, reference);
  }

  async find(actor: Actor, reference: string): Promise<Located | undefined> {
    try {
      return await this.locate(actor, reference);
    } catch (error) {
      if (error instanceof Problem && error.code === 'not-found') return undefined;
      throw error;
    }
  }

  async idOf(actor: Actor, reference: string): Promise<string> {
    return (await this.locate(actor, reference)).id;
  }
}
