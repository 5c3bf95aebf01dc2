import type { PoolClient, QueryResult } from 'pg';
import type { EntityManager } from 'typeorm';

/** Where queries run: on any pooled connection, or inside one transaction. */
export interface Sql {
  /** Plain SQL, as a prepared statement. Columns come back in camelCase. */
  rows<T>(text: string, values?: unknown[]): Promise<T[]>;
  /** TypeORM, for plain work on entities. */
  entities<T>(work: (manager: EntityManager) => Promise<T>): Promise<T>;
}

/** For the texts of statements and the names of columns, of which there are few. */
function remembered(make: (text: string, count: number) => string): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => known.get(text) ?? known.set(text, make(text, known.size)).get(text)!;
}

const statementName = remembered((_, count) => `s${count}`);
const fieldName = remembered((column) => column.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()));

function camelCased<T>({ fields, rows }: QueryResult<unknown[]>): T[] {
  const names = fields.map(({ name }) => fieldName(name));
  return rows.map((values) => {
    const row: Record<string, unknown> = {};
    names.forEach((name, column) => (row[name] = values[column]));
    return row as T;
  });
}

/** One connection, held for a piece of work. */
export class Connection implements Sql {
  constructor(
    private readonly client: PoolClient,
    private readonly manager: EntityManager,
    private readonly timeoutMs: number,
  ) {}

  async rows<T>(text: string, values: unknown[] = []): Promise<T[]> {
    const query = { name: statementName(text), text, values, rowMode: 'array' as const, query_timeout: this.timeoutMs };
    return camelCased(await this.client.query<unknown[]>(query));
  }

  entities<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    return work(this.manager);
  }

  /** Several statements in one round trip. Returns the rows of each. */
  async script(statements: string[]): Promise<unknown[][]> {
    const query = { text: statements.join(';'), rowMode: 'array' as const, query_timeout: this.timeoutMs };
    return [await this.client.query<unknown[]>(query)].flat().map(camelCased);
  }
}
