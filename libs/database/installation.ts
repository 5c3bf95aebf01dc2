import type { Sql } from './sql.js';

/** What all nodes on one database have in common. */
export class Installation {
  private constructor(
    readonly id: string,
    /** Signs cluster messages and keys the sign-in cache. */
    readonly secret: string,
  ) {}

  static async load(sql: Sql): Promise<Installation> {
    const [{ id, secret }] = await sql.rows<{ id: string; secret: string }>('SELECT id, secret FROM installation');
    return new Installation(id, secret);
  }
}
