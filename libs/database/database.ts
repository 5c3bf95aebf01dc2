import { setTimeout as sleep } from 'node:timers/promises';
import pg, { type PoolClient, type PoolConfig } from 'pg';
import { DataSource, MigrationExecutor, type EntityManager, type ObjectType, type QueryRunner } from 'typeorm';
import { errorCode, errorMessage, log, StartupError } from '#libs/platform';
import { explain, isOutage } from './database-errors.js';
import { MIGRATIONS } from './migrations/index.js';
import { SnakeCaseNaming } from './snake-case-naming.js';
import { Connection, type Sql } from './sql.js';

/** The keys of PostgreSQL's advisory locks, in one place so that none is used twice. */
export const LOCKS = {
  migrations: 0x63680001,
  tree: 0x63680002,
  accounts: 0x63680003,
  rules: 0x63680020,
  backup: 0x63680014,
  blobHold: 0x63680015,
} as const;

export const MIGRATION_NAMES = MIGRATIONS.map(({ name }) => name);

const QUERY_TIMEOUT_MS = 20_000;
const MIGRATION_TIMEOUT_MS = 3_600_000;

// Sizes and log numbers stay far below 2^53.
pg.types.setTypeParser(pg.types.builtins.INT8, Number);

/**
 * A frozen node's open transaction is ended after 5 s. Waits for a lock end sooner than that, so its other
 * transactions cannot inherit the lock one after another; live nodes simply try again.
 */
export const CONNECTION_LIMITS = {
  idle_in_transaction_session_timeout: 5_000,
  lock_timeout: 1_000,
  connectionTimeoutMillis: 10_000,
  keepAlive: true,
  // The planner overrates recursive queries, and would spend longer compiling than running them. And a statement
  // that is prepared while its table is small would go on reading all of it, until the table is next analysed.
  options: '-c jit=off -c enable_seqscan=off',
} satisfies PoolConfig;

/** Nobody listens to a client between the pool handing it out and TypeORM taking it. An error then would end the node. */
class GuardedClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.on('error', () => undefined); // Its next query fails.
  }
}

interface DatabaseOptions {
  url: string;
  poolSize: number;
  applicationName: string;
  entities?: ObjectType<object>[];
}

/** Rows that were written under an earlier schema. */
interface EarlierRows {
  /** The names of the migrations that made that schema. */
  migrations: string[];
  load(client: PoolClient): Promise<void>;
}

export class Database implements Sql {
  protected constructor(private readonly source: DataSource) {}

  /** Waits for a server that is not up yet. */
  static async open(
    { url, poolSize, applicationName, entities }: DatabaseOptions,
    timeoutMs = QUERY_TIMEOUT_MS,
  ): Promise<Database> {
    for (let attempt = 0; ; attempt++) {
      const source = new DataSource({
        type: 'postgres',
        url,
        poolSize,
        applicationName,
        entities,
        migrations: MIGRATIONS,
        namingStrategy: new SnakeCaseNaming(),
        installExtensions: false,
        poolErrorHandler: (err: unknown) => log.debug({ err }, 'An idle database connection was lost'),
        extra: { ...CONNECTION_LIMITS, Client: GuardedClient, idleTimeoutMillis: 60_000, query_timeout: timeoutMs },
      });
      try {
        return new Database(await source.initialize());
      } catch (error) {
        if (!isOutage(error)) throw new StartupError(`Cannot use the database of database.url: ${errorMessage(error)}`);
        if (attempt % 20 === 0) log.warn(`Waiting for the database: ${errorCode(error) ?? errorMessage(error)}`);
        await sleep(500);
      }
    }
  }

  /** All or nothing, and one node at a time. `earlier` goes into an empty database, between its migrations and the rest. */
  static async migrate(url: string, earlier?: EarlierRows): Promise<void> {
    const database = await Database.open(
      { url, poolSize: 1, applicationName: 'chancery migrations' },
      earlier ? 0 : MIGRATION_TIMEOUT_MS,
    );
    const runner = database.source.createQueryRunner();
    try {
      await runner.startTransaction();
      await runner.query('SET LOCAL lock_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 30000');
      await runner.query('SELECT pg_advisory_xact_lock($1)', [LOCKS.migrations]);
      const executor = new MigrationExecutor(database.source, runner);
      if (earlier) {
        if ((await executor.getExecutedMigrations()).length > 0) throw new StartupError('The database is not empty.');
        for (const migration of await executor.getPendingMigrations())
          if (earlier.migrations.includes(migration.name)) await executor.executeMigration(migration);
        await earlier.load((await runner.connect()) as PoolClient);
      }
      const applied = await executor.executePendingMigrations();
      await runner.commitTransaction();
      for (const { name } of applied) log.info({ migration: name }, 'Migrated the database');
    } finally {
      await database.close();
    }
  }

  rows<T>(text: string, values?: unknown[]): Promise<T[]> {
    return this.withConnection((connection) => connection.rows<T>(text, values));
  }

  entities<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    return this.withConnection((connection) => connection.entities(work));
  }

  async withConnection<T>(work: (connection: Connection) => Promise<T>, timeoutMs = QUERY_TIMEOUT_MS): Promise<T> {
    const runner: QueryRunner = this.source.createQueryRunner();
    let client: PoolClient | undefined;
    try {
      client = (await runner.connect()) as PoolClient;
      return await work(new Connection(client, runner.manager, timeoutMs));
    } catch (error) {
      // The connection may still be busy with the query that timed out, so it must not be used again.
      if (isOutage(error)) (client as pg.Client | undefined)?.end().catch(() => undefined);
      throw explain(error);
    } finally {
      await runner.release();
    }
  }

  async close(): Promise<void> {
    await this.source.destroy();
  }
}

/** The token of a second, small pool, so that a flood of requests cannot starve heartbeats and the master's lease. */
export const CONTROL_DATABASE = Symbol('control database');
