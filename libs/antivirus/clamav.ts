import { execFile } from 'node:child_process';
import { basename } from 'node:path';
import pLimit from 'p-limit';
import type { Settings } from '#libs/platform';
import type { AntivirusPlugin } from '#libs/plugin-api';

const FOUND = 1;
/** clamscan loads all signatures for each file, which takes over a gigabyte. */
const CLAMSCANS_AT_ONCE = 2;
/** By itself, clamscan passes a large file as clean without reading it. It takes no higher limit than this. */
const CLAMSCAN_OPTIONS = ['--max-filesize=2047M', '--max-scansize=4000M', '--alert-exceeds-max=yes'];
/** The daemon runs as a user of its own, who cannot open our files. */
const CLAMDSCAN_OPTIONS = ['--fdpass'];

function run(program: string, options: string[], path: string, seconds: number): Promise<string | null> {
  return new Promise((resolve, reject) => {
    const limits = { timeout: seconds * 1000, killSignal: 'SIGKILL' } as const;
    execFile(program, ['--no-summary', ...options, path], limits, (error, stdout, stderr) => {
      const fail = (why: string): void => reject(new Error(`${basename(program)} ${why}`));
      if (error?.code === 'ENOENT') return fail('is not installed. Check system.antivir.');
      if (error?.killed) return fail(`took longer than the ${seconds} s of system.antivir.timeout.seconds.`);
      if (!error && /: (OK|Empty file)$/m.test(stdout)) return resolve(null);
      const virus = error?.code === FOUND ? /: (\S+) FOUND$/m.exec(stdout)?.[1] : undefined;
      if (virus?.startsWith('Heuristics.Limits.Exceeded')) return fail(`could not read all of the file (${virus}).`);
      if (virus) return resolve(virus);
      const said = (stderr.trim() || stdout.trim()).split('\n')[0].replace(path, 'the file');
      fail(`says: ${said || `nothing (${error?.signal ?? error?.code ?? 0})`}`);
    });
  });
}

export function clamAv(settings: Settings): AntivirusPlugin {
  const inTurn = pLimit(CLAMSCANS_AT_ONCE);
  return {
    kind: 'antivirus',
    name: 'clamav',
    label: 'ClamAV',
    description: 'Scans every upload with the program that system.antivir names.',
    scan({ path }) {
      // Of an option that is given twice, ClamAV takes the first.
      const [program, ...given] = settings.get('system.antivir').trim().split(/\s+/);
      const seconds = settings.get('system.antivir.timeout.seconds');
      if (basename(program) === 'clamdscan') return run(program, [...given, ...CLAMDSCAN_OPTIONS], path, seconds);
      return inTurn(() => run(program, [...given, ...CLAMSCAN_OPTIONS], path, seconds));
    },
  };
}
