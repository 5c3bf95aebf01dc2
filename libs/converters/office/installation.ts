import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import type { OfficeProgram } from '../formats.js';

const PROGRAMS: OfficeProgram[] = ['writer', 'calc', 'impress', 'draw'];

/** LibreOffice on the PATH, with those of its programs that are installed: distributions package each on its own. */
export function findLibreOffice(): { command: string; programs: OfficeProgram[] } | undefined {
  const command = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => ['soffice', 'libreoffice'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!command) return undefined;

  // Behind a wrapper script, as of a Snap, there is no telling what is installed.
  const registry = join(dirname(realpathSync(command)), '../share/registry');
  if (!existsSync(join(registry, 'main.xcd'))) return { command, programs: PROGRAMS };
  return { command, programs: PROGRAMS.filter((program) => existsSync(join(registry, `${program}.xcd`))) };
}
