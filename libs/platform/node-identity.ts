import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { readOrCreate } from './files.js';
import type { Settings } from './settings.js';

/** Which node this process is. */
export class NodeIdentity {
  /** Tells this process from earlier and later ones of the same installation. */
  readonly bootId = randomUUID();

  private constructor(
    readonly installationId: string,
    readonly name: string,
    /** The node's own folder. */
    readonly home: string,
  ) {}

  static async load(settings: Settings): Promise<NodeIdentity> {
    const home = resolve(settings.get('node.home') ?? join(settings.get('home'), 'node'));
    const { value } = await readOrCreate(join(home, 'installation-id'), randomUUID());
    return new NodeIdentity(value, settings.get('node.name') ?? hostname(), home);
  }
}
