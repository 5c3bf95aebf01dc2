import type { Database } from '#libs/database';
import type { Journal, Transaction } from '#libs/journal';
import { Problem, type Actor } from '#libs/platform';

export type Stored<Fields> = Fields & { name: string; modifiedAt: Date; modifiedBy: string };

export interface SaveOptions {
  /** Refuse to replace one of that name. */
  onlyNew?: boolean;
}

export interface Entry<Fields, Secret> {
  fields: Fields;
  secret?: Secret | null;
}

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,63}$/u;

/** The stored things of one kind, by name. Each is read when it is used, so all nodes see a change at once. */
export abstract class Shelf<Fields extends object, Secret = never> {
  protected constructor(
    private readonly kind: 'library' | 'scheduled-script' | 'data-source' | 'host',
    private readonly database: Database,
    private readonly journal: Journal,
  ) {}

  list(): Promise<Stored<Fields>[]> {
    return this.select(null);
  }

  async get(name: string): Promise<Stored<Fields>> {
    return (await this.select(name)).at(0) ?? this.missing(name);
  }

  async remove(actor: Actor, name: string): Promise<void> {
    await this.journal.write(actor, async (transaction) => {
      const removed = await transaction.sql.rows(
        'DELETE FROM script_resources WHERE kind = $1 AND name = $2 RETURNING name',
        [this.kind, name],
      );
      if (removed.length === 0) this.missing(name);
      await this.removed?.(transaction, name);
      transaction.audit(`${this.kind}.deleted`, { subject: name });
    });
  }

  protected removed?(transaction: Transaction, name: string): Promise<void>;

  protected async withSecret(name: unknown): Promise<Entry<Fields, Secret>> {
    const [entry] = await this.database.rows<Entry<Fields, Secret> | undefined>(
      'SELECT fields, secret FROM script_resources WHERE kind = $1 AND name = $2',
      [this.kind, typeof name === 'string' && NAME.test(name) ? name : null],
    );
    return entry ?? this.missing(String(name));
  }

  /** `make` gets what is stored now, and runs in the transaction. */
  protected async store(
    actor: Actor,
    name: string,
    { onlyNew }: SaveOptions,
    make: (
      before: Entry<Fields, Secret> | undefined,
      transaction: Transaction,
    ) => Entry<Fields, Secret> | Promise<Entry<Fields, Secret>>,
  ): Promise<void> {
    if (!NAME.test(name)) {
      throw new Problem(
        'invalid-name',
        'A name has up to 64 letters, digits, dots, dashes and underscores, and starts with a letter or a digit.',
      );
    }
    await this.journal.write(actor, async (transaction) => {
      const [before] = await transaction.sql.rows<Entry<Fields, Secret> | undefined>(
        'DELETE FROM script_resources WHERE kind = $1 AND name = $2 RETURNING fields, secret',
        [this.kind, name],
      );
      if (before && onlyNew) throw new Problem('precondition-failed', `There is already a ${this.word} "${name}".`);
      const { fields, secret = null } = await make(before, transaction);
      await transaction.sql.rows(
        'INSERT INTO script_resources (kind, name, fields, secret, modified_by) VALUES ($1, $2, $3, $4, $5)',
        [this.kind, name, JSON.stringify(fields), JSON.stringify(secret), actor.name],
      );
      transaction.audit(`${this.kind}.saved`, { subject: name });
    });
  }

  private get word(): string {
    return this.kind.replace('-', ' ');
  }

  private missing(name: string): never {
    throw new Problem('not-found', `There is no ${this.word} "${name.slice(0, 100)}".`);
  }

  private async select(name: string | null): Promise<Stored<Fields>[]> {
    const rows = await this.database.rows<Stored<{ fields: Fields }>>(
      `SELECT name, fields, modified_at, modified_by FROM script_resources
       WHERE kind = $1 AND ($2::text IS NULL OR name = $2) ORDER BY lower(name), name`,
      [this.kind, name],
    );
    return rows.map(({ fields, ...rest }) => ({ ...rest, ...fields }));
  }
}
