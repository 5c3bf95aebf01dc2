import { mkdir } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { sharedFolder } from '#libs/datastore';
import { errorMessage, log, Problem, Settings } from '#libs/platform';
import type { Plugin } from '#libs/plugin-api';
import { RuntimeSettings } from '#libs/settings';
import { PluginHandle, type PluginOfKind } from './handle.js';
import { loadFolder, type LoadedFile } from './host/folder.js';
import { outlineOf } from './host/messages.js';
import { checkedFields, KINDS, type Kind } from './kinds/index.js';
import { Runners } from './runners.js';

/** The subjects whose generations are counted: the files of the folder, and what is in force. */
export const FILES = 'plugin-files';
export const IN_FORCE = 'plugins';

/** A file, or one plugin in it, that cannot be used. */
export interface Reject {
  name: string;
  file: string;
  error: string;
}

export interface Switch {
  name: string;
  kind: Kind;
  enabled: boolean;
}

/** The plugins that this node has. */
@Injectable()
export class Plugins {
  readonly folder: string;
  rejects: Reject[] = [];
  switches = new Map<string, Switch>();
  private readonly builtIn = new Map<string, PluginHandle>();
  private outside = new Map<string, PluginHandle>();
  private files: LoadedFile[] = [];
  private readonly listeners: (() => Promise<void> | void)[] = [];

  constructor(
    private readonly database: Database,
    private readonly runners: Runners,
    private readonly settings: Settings,
    runtimeSettings: RuntimeSettings,
  ) {
    this.folder = sharedFolder(settings, 'plugins');
    // Writes go on while the files load. Only when all live nodes have them is the second generation counted up.
    const filesLoaded = runtimeSettings.follow(FILES, () => this.loadFiles(), { holdsWrites: false });
    runtimeSettings.follow(IN_FORCE, async () => {
      await filesLoaded();
      await this.loadSwitches();
    });
  }

  /** Adds built-in plugins. Call it in a constructor. */
  register(...plugins: Plugin[]): void {
    for (const plugin of plugins) {
      const outline = outlineOf(plugin);
      const fields = checkedFields(outline);
      if (typeof fields === 'string') throw new Error(`The built-in plugin ${plugin.name} is wrong. ${fields}`);
      if (this.builtIn.has(plugin.name)) throw new Error(`Two built-in plugins are named ${plugin.name}.`);
      this.builtIn.set(plugin.name, new PluginHandle(fields, outline.methods, null, this.runners.ofBuiltIn(plugin)));
    }
  }

  /** Hears of every reload, and of every plugin that is enabled or disabled. */
  onChange(listener: () => Promise<void> | void): void {
    this.listeners.push(listener);
  }

  /** Built-in ones first. */
  all(): PluginHandle[] {
    return [...this.builtIn.values(), ...this.outside.values()];
  }

  isEnabled({
    name,
    file,
    fields: { kind },
  }: Pick<PluginHandle, 'name' | 'file'> & { fields: { kind: Kind } }): boolean {
    const chosen = this.switches.get(name);
    if (chosen?.kind === kind) return chosen.enabled;
    return !KINDS[kind].startsDisabled || (file === null && kind !== 'antivirus');
  }

  /** The enabled ones of a kind. */
  ofKind<K extends Kind>(kind: K): PluginHandle<PluginOfKind<K>>[] {
    const found = this.all().filter((plugin) => plugin.fields.kind === kind && this.isEnabled(plugin));
    return found as unknown as PluginHandle<PluginOfKind<K>>[];
  }

  /** Undefined unless it is loaded, of that kind and enabled. */
  find<K extends Kind>(kind: K, name: string): PluginHandle<PluginOfKind<K>> | undefined {
    const plugin = this.named(name);
    const usable = plugin?.fields.kind === kind && this.isEnabled(plugin);
    return usable ? (plugin as unknown as PluginHandle<PluginOfKind<K>>) : undefined;
  }

  get<K extends Kind>(kind: K, name: string): PluginHandle<PluginOfKind<K>> {
    const plugin = this.find(kind, name);
    if (plugin) return plugin;
    const disabled = this.named(name)?.fields.kind === kind;
    throw new Problem(
      'not-found',
      disabled ? `The plugin ${name} is disabled.` : `There is no ${kind} plugin "${name}".`,
    );
  }

  /** For a setting that names a plugin. */
  requireChoice(kind: Kind, setting: string, name: string): void {
    if (this.find(kind, name)) return;
    const names = this.ofKind(kind).map((plugin) => plugin.name);
    throw new Problem('bad-request', `${setting} must be one of ${names.join(', ')}.`);
  }

  named(name: string): PluginHandle | undefined {
    return this.builtIn.get(name) ?? this.outside.get(name);
  }

  /** Those that an administrator has enabled, and whose file is now gone or does not load. */
  missing(): Switch[] {
    return [...this.switches.values()].filter(
      ({ name, kind, enabled }) => enabled && this.named(name)?.fields.kind !== kind,
    );
  }

  stop(): void {
    for (const { module } of this.files) module.retire();
  }

  private async loadFiles(): Promise<void> {
    const [outside, rejects] = [new Map<string, PluginHandle>(), [] as Reject[]];
    await mkdir(this.folder).catch(() => undefined);
    const files = await loadFolder(this.folder, this.settings.get('plugin.memory.mb')).catch((error: unknown) => {
      rejects.push({ name: this.folder, file: '.', error: errorMessage(error) });
      return [];
    });
    for (const { file, module, outlines, error } of files) {
      if (error !== undefined) rejects.push({ name: file, file, error });
      for (const outline of outlines) {
        const name = typeof outline.fields.name === 'string' ? outline.fields.name : file;
        const rival = this.builtIn.get(name) ?? outside.get(name);
        const fields = rival ? `That name is taken by ${rival.file ?? 'a built-in plugin'}.` : checkedFields(outline);
        if (typeof fields === 'string') rejects.push({ name, file, error: fields });
        else outside.set(name, new PluginHandle(fields, outline.methods, file, this.runners.inModule(module, name)));
      }
    }
    for (const reject of rejects) log.warn(reject, 'A plugin was not loaded');
    this.stop();
    [this.files, this.outside, this.rejects] = [files, outside, rejects];
    await this.loadSwitches();
  }

  private async loadSwitches(): Promise<void> {
    const switches = await this.database.rows<Switch>('SELECT * FROM plugin_switches');
    this.switches = new Map(switches.map((each) => [each.name, each]));
    for (const listener of this.listeners) await listener();
  }
}
