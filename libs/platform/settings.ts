import type { SettingKey, SettingValues } from './settings-schema.js';

/** The settings in force: those the process started with, under those that an administrator has changed since. */
export class Settings {
  private current: SettingValues;

  constructor(private readonly initial: SettingValues) {
    this.current = initial;
  }

  get<K extends SettingKey>(key: K): SettingValues[K] {
    return this.current[key];
  }

  override(changed: Partial<SettingValues>): void {
    this.current = { ...this.initial, ...changed };
  }
}
