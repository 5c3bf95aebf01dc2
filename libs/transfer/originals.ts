import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { PropertyGroups } from '#libs/metadata';
import { Problem, type Actor } from '#libs/platform';
import type { Located } from '#libs/repository';
import { accessTo, isSameAccess } from './access.js';
import type { Candidate } from './candidate.js';
import { Categories, type Category } from './categories.js';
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

async function findCategories(
  original: Original,
  idOf: (category: Category) => Promise<string | undefined>,
  losses: Set<string>,
): Promise<void> {
  const found: { id: string }[] = [];
  for (const category of original.categories ?? []) {
    const id = await idOf(category).catch((error: unknown) => {
      if (!(error instanceof Problem) || error.status >= 500) throw error;
    });
    if (id) found.push({ id });
    else losses.add(`The category ${category.path ?? category.id ?? 'without a name'} cannot be made: it is left out.`);
  }
  original.categories = found;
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
    const idOf = (category: Category): Promise<string | undefined> => {
      const key = JSON.stringify(category);
      if (!categoryIds.has(key)) categoryIds.set(key, this.categories.idOf(actor, category, options));
      return categoryIds.get(key)!;
    };

    for (const candidate of candidates) {
      const { losses, verdict } = candidate;
      const original = (candidate.original = fitted(candidate.original!, known, (what) => losses.add(what)));
      if (verdict?.outcome === 'exists') noteDifferences(candidate, verdict.item);
      await candidate.attempt(() => findCategories(original, idOf, losses));
    }
  }

  async fitOne(actor: Actor, given: Original): Promise<{ original: Original; losses: string[] }> {
    const losses = new Set<string>();
    const original = fitted(given, await this.known([given]), (what) => losses.add(what));
    await findCategories(original, (category) => this.categories.idOf(actor, category, {}), losses);
    return { original, losses: [...losses] };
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
