import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Journal, type Transaction } from '#libs/journal';
import {
  isSettingKey,
  log,
  parseSetting,
  Problem,
  Routine,
  Settings,
  SETTINGS,
  shareFreshRead,
  type Actor,
  type SettingKey,
} from '#libs/platform';
import { Follower } from './follower.js';

const RUNTIME_KEYS = (Object.keys(SETTINGS) as SettingKey[]).filter((key) => SETTINGS[key].runtime);

function checked(key: string, input: unknown): unknown {
  if (!isSettingKey(key)) throw new Problem('bad-request', `There is no setting "${key}".`);
  if (!SETTINGS[key].runtime) {
    throw new Problem('bad-request', `${key} is read at start-up: set it in chancery.properties or the environment.`);
  }
  if (input === null) return null;
  const parsed = parseSetting(key, input);
  if ('fault' in parsed) throw new Problem('bad-request', parsed.fault);
  return parsed.value;
}

/** The settings that an administrator changes while the cluster runs, and the generations of rules and plugins. */
@Injectable()
export class RuntimeSettings {
  /** For background work; writes and cron runs refresh for themselves. */
  private readonly routine = new Routine('Reading the settings', 2_000, () => this.refresh());
  private readonly followers = new Map<string, Follower>();
  private readonly guards = new Map<SettingKey, (value: unknown) => void>();
  private applied: () => void = () => undefined;

  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly settings: Settings,
  ) {}

  private readonly readAll = shareFreshRead(async (): Promise<void> => {
    const [{ values, generations }] = await this.database.rows<Record<string, Record<string, number> | null>>(
      `SELECT (SELECT json_object_agg(key, value) FROM settings) AS values,
              (SELECT json_object_agg(subject, number) FROM generations) AS generations`,
    );
    this.settings.override(values ?? {});
    for (const [subject, follower] of this.followers) follower.want(generations?.[subject] ?? 0);
  });

  /** Afterwards this node has every change to settings, rules and plugins that was acknowledged before this call. */
  async refresh(): Promise<void> {
    await this.readAll();
    for (const [subject, follower] of this.followers) {
      if (follower.holdsWrites) await follower.catchUp();
      else follower.catchUp().catch((err: unknown) => log.warn({ err, subject }, 'A change was not applied'));
    }
  }

  /** What this node has applied. */
  get generations(): Record<string, number> {
    return Object.fromEntries([...this.followers].map(([subject, { applied }]) => [subject, applied]));
  }

  /**
   * Runs `load` at the start, and after each `advance` of the subject before this node's next write. Call it in a
   * constructor, and do not call `refresh` from `load`. Returns a function that waits until the newest load is done.
   */
  follow(subject: string, load: () => Promise<void>, { holdsWrites = true } = {}): () => Promise<void> {
    const follower = new Follower(load, holdsWrites, () => this.applied());
    this.followers.set(subject, follower);
    return () => follower.catchUp();
  }

  /** Makes every node load the subject again once the transaction commits. Returns the new generation. */
  async advance(transaction: Transaction, subject: string): Promise<number> {
    const [{ number }] = await transaction.sql.rows<{ number: number }>(
      `INSERT INTO generations VALUES ($1, 1)
       ON CONFLICT (subject) DO UPDATE SET number = generations.number + 1 RETURNING number`,
      [subject],
    );
    transaction.log(subject, { generation: number });
    return number;
  }

  onApplied(listener: () => void): void {
    this.applied = listener;
  }

  /** `check` refuses a new value by throwing. */
  guard(key: SettingKey, check: (value: unknown) => void): void {
    this.guards.set(key, check);
  }

  async start(): Promise<void> {
    await this.refresh();
    this.routine.start();
  }

  stop(): Promise<void> {
    return this.routine.stop();
  }

  /** Without the secret ones. */
  async read(): Promise<Record<string, unknown>> {
    await this.refresh();
    return Object.fromEntries(
      RUNTIME_KEYS.filter((key) => !SETTINGS[key].secret).map((key) => [key, this.settings.get(key) ?? null]),
    );
  }

  /** Of a secret one it tells only whether it has a value. */
  async definitions(): Promise<{ key: string; about: string; default: unknown; secret: boolean; isSet: boolean }[]> {
    await this.refresh();
    return RUNTIME_KEYS.map((key) => {
      const { about, default: fallback = null, secret = false } = SETTINGS[key];
      return { key, about, default: fallback, secret, isSet: this.settings.get(key) !== undefined };
    });
  }

  /** Null takes a setting back to what the node was started with. */
  async change(actor: Actor, input: Record<string, unknown>): Promise<void> {
    const changes = Object.keys(input)
      .sort()
      .map((key) => ({ key: key as SettingKey, value: checked(key, input[key]) }));
    for (const { key, value } of changes) if (value !== null) this.guards.get(key)?.(value);
    await this.journal.write(actor, async (transaction) => {
      for (const { key, value } of changes) {
        await (value === null
          ? transaction.sql.rows('DELETE FROM settings WHERE key = $1', [key])
          : transaction.sql.rows('INSERT INTO settings VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET value = $2', [
              key,
              JSON.stringify(value),
            ]));
        transaction.audit('setting.changed', { subject: key, details: SETTINGS[key].secret ? undefined : { value } });
      }
      transaction.log('settings', { keys: changes.map(({ key }) => key) });
    });
  }
}
