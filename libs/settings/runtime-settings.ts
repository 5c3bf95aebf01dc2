import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Journal } from '#libs/journal';
import {
  isSettingKey,
  parseSetting,
  Problem,
  Routine,
  Settings,
  SETTINGS,
  shareFreshRead,
  type Actor,
  type SettingKey,
} from '#libs/platform';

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

/** The settings that an administrator changes while the cluster runs. */
@Injectable()
export class RuntimeSettings {
  /** For background work; writes and cron runs refresh for themselves. */
  private readonly routine = new Routine('Reading the settings', 2_000, () => this.refresh());

  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly settings: Settings,
  ) {}

  /** Afterwards `Settings` holds every change that was acknowledged before this call. */
  readonly refresh = shareFreshRead(async (): Promise<void> => {
    const rows = await this.database.rows<{ key: string; value: unknown }>('SELECT key, value FROM settings');
    this.settings.override(Object.fromEntries(rows.map(({ key, value }) => [key, value])));
  });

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
