import { execFile } from 'node:child_process';
import { mkdir, open, rename, rm, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { errorCode } from '#libs/platform';
import { onCleanup } from '../../support/cleanup.js';

const run = promisify(execFile);
const MEGABYTES = 256;

/** The folder that all nodes share. Each reaches it by a link of its own, which stands for its mount. */
export class Volume {
  private constructor(
    readonly path: string,
    /** Whether it is a small file system of its own. Nothing else is ever filled. */
    public canFill: boolean,
  ) {}

  /** A tmpfs needs root. */
  static async create(path: string, { small }: { small: boolean }): Promise<Volume> {
    await mkdir(path);
    const mount = (): Promise<unknown> => run('mount', ['-t', 'tmpfs', '-o', `size=${MEGABYTES}m`, 'chaos', path]);
    const mounted = small && Boolean(await mount().catch(() => undefined));
    const volume = new Volume(path, mounted);
    onCleanup(async () => {
      volume.canFill = false;
      if (mounted) await run('umount', ['--lazy', path]);
    });
    return volume;
  }

  mountAt(point: string): Promise<void> {
    return relink(point, this.path);
  }

  /** Leaves an empty folder there, as a lost mount does. */
  async unmountAt(point: string): Promise<void> {
    await mkdir(`${point}.beneath`, { recursive: true });
    await relink(point, `${point}.beneath`);
  }

  async fill(): Promise<void> {
    if (!this.canFill) throw new Error(`${this.path} is not a file system of its own.`);
    const ballast = await open(join(this.path, 'ballast'), 'w');
    const megabyte = Buffer.alloc(2 ** 20);
    try {
      for (let n = 0; n <= MEGABYTES; n++) await ballast.write(megabyte);
    } catch (error) {
      if (errorCode(error) !== 'ENOSPC') throw error;
    } finally {
      await ballast.close();
    }
  }

  free(): Promise<void> {
    return rm(join(this.path, 'ballast'));
  }
}

async function relink(link: string, target: string): Promise<void> {
  await symlink(target, `${link}.new`);
  await rename(`${link}.new`, link);
}
