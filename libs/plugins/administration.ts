import { Injectable } from '@nestjs/common';
import { Rollout } from '#libs/cluster';
import { Database } from '#libs/database';
import { Journal, type Transaction } from '#libs/journal';
import { Problem, Settings, type Actor } from '#libs/platform';
import { RuntimeSettings } from '#libs/settings';
import type { PluginHandle } from './handle.js';
import { FILES, IN_FORCE, Plugins } from './plugins.js';

export interface PluginState {
  /** For a file that did not load, the file's. */
  name: string;
  kind: string | null;
  label: string;
  description: string | null;
  builtIn: boolean;
  file: string | null;
  enabled: boolean;
  /** Why it is not loaded. */
  error: string | null;
  /** The last call that went wrong since the last reload, on any node. */
  lastFailure: { message: string; node: string; at: string } | null;
}

const CHOICES = ['security.access.manager', 'version.numeration.adapter'] as const;

/** What administrators do with plugins. Each change is answered when every live node has it. */
@Injectable()
export class PluginAdministration {
  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly plugins: Plugins,
    private readonly rollout: Rollout,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly settings: Settings,
  ) {}

  async list(): Promise<PluginState[]> {
    await this.runtimeSettings.refresh();
    const failures = await this.database.rows<{ name: string; message: string; node: string; at: Date }>(
      'SELECT * FROM plugin_failures',
    );
    const lastFailures = new Map(failures.map(({ name, at, ...rest }) => [name, { ...rest, at: at.toISOString() }]));
    const stateOf = (plugin: PluginHandle): PluginState => {
      const { name, label, file, fields } = plugin;
      return {
        ...{ name, kind: fields.kind, label, description: fields.description ?? null, builtIn: file === null, file },
        ...{ enabled: this.plugins.isEnabled(plugin), error: null, lastFailure: lastFailures.get(name) ?? null },
      };
    };
    const unloaded = { kind: null, description: null, builtIn: false, file: null, enabled: false, lastFailure: null };
    const gone = 'It is enabled, but its file is gone or does not load.';
    return [
      ...this.plugins.rejects.map((reject) => ({ ...unloaded, ...reject, label: reject.name })),
      ...this.plugins.missing().map((chosen) => ({ ...unloaded, ...chosen, label: chosen.name, error: gone })),
      ...this.plugins.all().map(stateOf),
    ];
  }

  async reload(actor: Actor): Promise<void> {
    await this.change(actor, FILES, async (transaction) => {
      await transaction.sql.rows('DELETE FROM plugin_failures');
      transaction.audit('plugins.reloaded', {});
    });
    await this.journal.write(actor, (transaction) => this.runtimeSettings.advance(transaction, IN_FORCE));
  }

  async setEnabled(actor: Actor, name: string, enabled: boolean): Promise<PluginState> {
    const before = (await this.list()).findLast((state) => state.name === name && state.kind);
    if (!before) throw new Problem('not-found', `There is no plugin "${name}".`);
    const chosenBy = CHOICES.find((key) => this.settings.get(key) === name);
    if (chosenBy && !enabled) throw new Problem('conflict', `${name} is in use. Change ${chosenBy} first.`);
    await this.change(actor, IN_FORCE, async (transaction) => {
      await transaction.sql.rows(
        'INSERT INTO plugin_switches VALUES ($1, $2, $3) ON CONFLICT (name) DO UPDATE SET kind = $2, enabled = $3',
        [name, before.kind, enabled],
      );
      transaction.audit(enabled ? 'plugin.enabled' : 'plugin.disabled', { subject: name });
    });
    return { ...before, enabled };
  }

  /** After a change of settings that reads depend on. */
  async spreadChoices(actor: Actor, keys: string[]): Promise<void> {
    if (CHOICES.some((key) => keys.includes(key))) await this.change(actor, IN_FORCE, () => Promise.resolve());
  }

  private async change(
    actor: Actor,
    subject: string,
    work: (transaction: Transaction) => Promise<void>,
  ): Promise<void> {
    const generation = await this.journal.write(actor, async (transaction) => {
      await work(transaction);
      return this.runtimeSettings.advance(transaction, subject);
    });
    await this.rollout.complete(subject, generation);
  }
}
