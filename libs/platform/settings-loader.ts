import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'dot-properties';
import { StartupError } from './errors.js';
import type { SettingDefinition } from './settings/definition.js';
import { SETTINGS, type SettingKey, type SettingValues } from './settings-schema.js';

export const isSettingKey = (key: string): key is SettingKey => Object.hasOwn(SETTINGS, key);

export const environmentName = (key: SettingKey): string => `CHANCERY_${key.toUpperCase().replaceAll('.', '_')}`;

/** The value in its type. The message never repeats the input, which may be a secret. */
export function parseSetting(key: SettingKey, input: unknown): { value: unknown } | { fault: string } {
  const result = (SETTINGS[key] as SettingDefinition).type.safeParse(
    typeof input === 'string' && !SETTINGS[key].secret ? input.trim() : input,
  );
  return result.success ? { value: result.data } : { fault: `${key}: ${result.error.issues[0].message}` };
}

/** Editors save with a byte-order mark or as UTF-16, and Java's own properties files are Latin-1. */
function decode(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return bytes.toString('latin1');
  }
}

function readProperties(file: string): Map<SettingKey, string> {
  const found = new Map<SettingKey, string>();
  if (!existsSync(file)) return found;
  for (const [written, value] of Object.entries(parse(decode(readFileSync(file))))) {
    const key = written.toLowerCase();
    if (!isSettingKey(key) || key === 'home')
      throw new StartupError(`${file} sets "${written}", which is not a setting of that file. See docs/settings.md.`);
    found.set(key, (value as string).trimEnd());
  }
  return found;
}

/** Defaults, overridden by `chancery.properties` in the home folder, overridden by the environment. */
export function loadSettings(environment: NodeJS.ProcessEnv = process.env): SettingValues {
  const home = resolve(environment.CHANCERY_HOME || SETTINGS.home.default);
  const file = join(home, 'chancery.properties');
  const properties = readProperties(file);
  const values: Record<string, unknown> = {};
  for (const key of Object.keys(SETTINGS) as SettingKey[]) {
    const fromEnvironment = environment[environmentName(key)];
    const input = fromEnvironment || properties.get(key);
    const parsed = input ? parseSetting(key, input) : { value: SETTINGS[key].default };
    if ('fault' in parsed)
      throw new StartupError(`Bad setting in ${fromEnvironment ? environmentName(key) : file}: ${parsed.fault}`);
    values[key] = parsed.value;
  }
  return { ...(values as SettingValues), home };
}
