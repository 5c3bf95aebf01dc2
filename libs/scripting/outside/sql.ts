import pLimit from 'p-limit';
import pg from 'pg';
import { z } from 'zod';
import { errorCode, errorMessage, Problem } from '#libs/platform';
import { checked, MAX_ANSWER_BYTES, tooLarge } from './arguments.js';

export interface SqlTarget {
  name: string;
  url: string;
  password: string;
  readOnly: boolean;
}

interface SqlAnswer {
  rows: unknown[];
  /** The rows that were returned or changed. */
  count: number;
}

const CONNECT_MS = 10_000;
const SSL = new Map<string, pg.ClientConfig['ssl']>([
  ['', false],
  ['?sslmode=disable', false],
  ['?sslmode=require', { rejectUnauthorized: false }],
  ['?sslmode=verify-full', true],
]);
const CALL = z.object({ statement: z.string().min(1), values: z.array(z.unknown()).max(65_535).default([]) });

const asText = (text: string): string => text;
const { INT8, DATE, TIMESTAMP, INTERVAL } = pg.types.builtins;
const [INT8_ARRAY, TEXT_ARRAY, DATE_ARRAY, TIMESTAMP_ARRAY, NUMERIC_ARRAY] = [1016, 1009, 1182, 1115, 1231];
const builtInParser = pg.types.getTypeParser as (type: number) => (text: string) => unknown;
const wholeNumber = (text: string): number | string => (Number.isSafeInteger(Number(text)) ? Number(text) : text);

/** No value loses digits, or moves with the node's time zone. */
function getTypeParser(type: number): (text: string) => unknown {
  if (type === Number(INT8)) return wholeNumber;
  if ([DATE, TIMESTAMP, INTERVAL].map(Number).includes(type)) return asText;
  return builtInParser([INT8_ARRAY, DATE_ARRAY, TIMESTAMP_ARRAY, NUMERIC_ARRAY].includes(type) ? TEXT_ARRAY : type);
}

function configOf({ protocol, username, password, hostname, port, pathname, search, hash }: URL): pg.ClientConfig {
  const [user, secret, database] = [username, password, pathname.slice(1)].map(decodeURIComponent);
  const whole = /^postgres(ql)?:$/.test(protocol) && user && hostname && database && SSL.has(search) && !hash;
  if (!whole) throw new RangeError('A part is missing or unknown.');
  const host = hostname.replace(/^\[|\]$/g, '');
  return { user, password: secret, host, port: Number(port || 5432), database, ssl: SSL.get(search) };
}

/** Takes the password out of what an administrator gives as a data source. The error never repeats it. */
export function sqlAddress(given: string): { url: string; password: string } {
  try {
    const url = new URL(given);
    const password = configOf(url).password as string;
    url.password = '';
    return { url: url.href, password };
  } catch {
    throw new Problem(
      'bad-request',
      'url: give an address such as postgres://user@host:5432/database, with no option but sslmode=disable, require or verify-full.',
    );
  }
}

/** A script's connection to one data source. It lasts for one run, so no transaction or setting reaches another. */
export class SqlSession {
  private readonly client: pg.Client;
  private readonly inTurn = pLimit(1);
  private opened?: Promise<void>;
  private received = 0;
  private broken?: Problem;

  constructor(
    private readonly target: SqlTarget,
    private readonly timeoutMs: number,
  ) {
    this.client = new pg.Client({
      ...configOf(new URL(target.url)),
      // As a function, or an empty one would be replaced by the node's own PGPASSWORD.
      password: () => target.password,
      application_name: 'chancery script',
      connectionTimeoutMillis: CONNECT_MS,
      types: { getTypeParser },
    });
    this.client.on('error', () => undefined);
  }

  query(given: unknown[]): Promise<SqlAnswer> {
    const { statement, values } = checked('sql.query', CALL, { statement: given[0], values: given[1] ?? undefined });
    return this.inTurn(async () => {
      try {
        if (this.broken) throw this.broken;
        await (this.opened ??= this.open());
        return await this.ask(statement, values);
      } catch (error) {
        throw this.broken ?? this.problemOf(error);
      }
    });
  }

  close(reason = new Problem('conflict', 'The script has ended.')): void {
    this.broken ??= reason;
    void this.client.end().catch(() => undefined);
  }

  private async open(): Promise<void> {
    await this.client.connect().catch((error: unknown) => {
      this.close(this.unreachable(error));
      throw error;
    });
    // Counted as they arrive, because the driver would collect any number of rows.
    this.client.connection.stream.on('data', ({ length }: Buffer) => {
      if ((this.received += length) > MAX_ANSWER_BYTES) this.close(tooLarge(this.target.name));
    });
    await this.client.query(`SET statement_timeout = ${this.timeoutMs}`);
  }

  private async ask(text: string, values: unknown[]): Promise<SqlAnswer> {
    const { readOnly } = this.target;
    this.received = 0;
    // After its first query, a transaction cannot be made writable.
    if (readOnly) await this.client.query('BEGIN READ ONLY; SELECT');
    try {
      // The extended protocol takes only one statement.
      const { rows, rowCount } = await this.client.query({ text, values, queryMode: 'extended' } as pg.QueryConfig);
      return { rows, count: rowCount ?? rows.length };
    } finally {
      if (readOnly) await this.client.query('ROLLBACK');
    }
  }

  private problemOf(error: unknown): Problem {
    if (!(error instanceof pg.DatabaseError)) return this.unreachable(error);
    return new Problem('bad-request', `The data source "${this.target.name}" says: ${error.message} (${error.code}).`);
  }

  private unreachable(error: unknown): Problem {
    const why = errorMessage(error) || errorCode(error);
    return new Problem('source-unavailable', `The data source "${this.target.name}" cannot be reached: ${why}.`);
  }
}
