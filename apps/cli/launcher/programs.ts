import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { StartupError } from '#libs/platform';

/** By Debian package: the folders to try before and after the PATH. */
const PROGRAMS = {
  // What Debian puts on the PATH is a wrapper that switches to the system's RabbitMQ user.
  'rabbitmq-server': { before: ['/usr/lib/rabbitmq/bin'], after: [] },
  'redis-server': { before: [], after: [] },
  haproxy: { before: [], after: ['/usr/local/sbin', '/usr/sbin'] },
};

export type Program = keyof typeof PROGRAMS;

export const searchPath = (): string[] => (process.env.PATH ?? '').split(delimiter).filter(Boolean);

function find(program: Program): string | undefined {
  const { before, after } = PROGRAMS[program];
  return [...before, ...searchPath(), ...after].map((folder) => join(folder, program)).find((file) => existsSync(file));
}

/** The path of each program. Fails naming all the packages that are missing. */
export function requirePrograms(...programs: Program[]): string[] {
  const missing = programs.filter((program) => !find(program));
  if (missing.length > 0)
    throw new StartupError(
      `A local cluster needs ${missing.join(', ')}. On Debian or Ubuntu: sudo apt-get install ${missing.join(' ')}`,
    );
  return programs.flatMap((program) => find(program) ?? []);
}
