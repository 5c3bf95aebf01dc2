import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { PropertyGroups } from '#libs/metadata';
import { Problem, type Actor } from '#libs/platform';
import type { Located } from '#libs/repository';
import { accessTo, isSameAccess } from './access.js';
import type { Candidate } from './candidate.js';
import { Categories } from './categories.js';
import { fitted, type Known } from './fitting.js';
import type { Original } from './shapes.js';

/** An item that is there is never changed, so what it lacks has to be told. */
function noteDifferences({ original, losses }: Candidate, item: Located): void {
  if (original?.id && original.id !== item.id) {
    losses.add('Another item had the name already: it keeps its own UUID, history and metadata.');
  }
  if (original?.access && !isSameAccess(original.access, accessTo(item))) {
    losses.add('It was on the server already, with other permissions: those are kept.');
  }
}

/** Fits what a batch says of its entries to the users, roles, property groups and categories that are here. */
@Injectable()
export class Originals {
  constructor(
    private readonly categories: Categories,
    private readonly database: Database,
    private readonly groups: PropertyGroups,
  ) {}

  async fit(actor: Actor, all: Candidate[], options: { dryRun?: boolean }): Promise<void> {
    const candidates = all.filter(({ original, verdict }) => original && verdict?.outcome !== 'refused');
    if (candidates.length === 0) return;
    const known = await this.known(candidates.map(({ original }) => original!));
    const categoryIds = new Map<string, Promise<string | undefined>>();

    for (const candidate of candidates) {
      const { losses, verdict } = candidate;
      const original = (candidate.original = fitted(candidate.original!, known, (what) => losses.add(what)));
      if (verdict?.outcome === 'exists') noteDifferences(candidate, verdict.item);
      await candidate.attempt(async () => {
        const found: { id: string }[] = [];
        for (const category of original.categories!) {
          const key = JSON.stringify(category);
          if (!categoryIds.has(key)) categoryIds.set(key, this.categories.idOf(actor, category, options));
          const id = await categoryIds.get(key)!.catch((error: unknown) => {
            if (!(error instanceof Problem) || error.status >= 500) throw error;
          });
          if (id) found.push({ id });
          else
            losses.add(`The category ${category.path ?? category.id} can be neither found nor made: it is left out.`);
        }
        original.categories = found;
      });
    }
  }

  private async known(originals: Original[]): Promise<Known> {
    const grants = originals.flatMap(({ access = [], permissions }) => [...access, ...(permissions?.grants ?? [])]);
    const users = [...grants.map(({ user }) => user), ...originals.flatMap(({ subscribers = [] }) => subscribers)];
    const among = async (table: 'users' | 'roles', names: (string | undefined)[]): Promise<Set<string>> => {
      const rows = await this.database.rows<{ name: string }>(`SELECT name FROM ${table} WHERE name = ANY ($1)`, [
        [...new Set(names)],
      ]);
      return new Set(rows.map(({ name }) => name));
    };
    return {
      users: await among('users', users),
      roles: await among(
        'roles',
        grants.map(({ role }) => role),
      ),
      groups: await this.groups.list(),
    };
  }
}
