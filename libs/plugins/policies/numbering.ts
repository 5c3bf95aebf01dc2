import { Injectable } from '@nestjs/common';
import { Problem, Settings, type Actor } from '#libs/platform';
import type { VersionNumberingPlugin } from '#libs/plugin-api';
import { RepositoryHooks } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import type { PluginHandle } from '../handle.js';
import { VERSION_LABEL } from '../kinds/system.js';
import { Plugins } from '../plugins.js';
import { NUMBERINGS, type History } from './numberings.js';

const SETTING = 'version.numeration.adapter';

/** Has the chosen numbering label versions. */
@Injectable()
export class NumberingPolicy {
  constructor(
    private readonly plugins: Plugins,
    private readonly settings: Settings,
    hooks: RepositoryHooks,
    runtimeSettings: RuntimeSettings,
  ) {
    plugins.register(...NUMBERINGS);
    hooks.numbering = { first: () => this.chosen.fields.first, next: (history, actor) => this.next(history, actor) };
    runtimeSettings.guard(SETTING, (name) => plugins.requireChoice('version-numbering', SETTING, String(name)));
  }

  get chosen(): PluginHandle<VersionNumberingPlugin> {
    const name = this.settings.get(SETTING);
    const plugin = this.plugins.find('version-numbering', name);
    if (!plugin) throw new Problem('plugin-failed', `${SETTING} names the plugin ${name}, which is not loaded.`);
    return plugin;
  }

  private next(history: History, actor: Actor): string | (() => Promise<string>) {
    const plugin = this.chosen;
    const builtIn = NUMBERINGS.find(({ name }) => name === plugin.name);
    if (builtIn) return builtIn.next(history);
    const returns = VERSION_LABEL.refine((label) => !history.taken.includes(label), 'that label is taken');
    return () => plugin.call('next', structuredClone(history), { actor, returns });
  }
}
