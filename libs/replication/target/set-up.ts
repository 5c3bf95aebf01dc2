import { Injectable } from '@nestjs/common';
import { Database, Installation } from '#libs/database';
import { Problem, Settings, SYSTEM } from '#libs/platform';
import { locate, Roots, type Located } from '#libs/repository';
import type { SourceDescription } from '../protocol.js';
import { SourceClient, SourceFailure, type FailureCause, type SourceAccount } from './source-client.js';

const TEST_TIMEOUT_MS = 15_000;
const KEYS = [
  'content.replication.target.folder',
  'content.replication.source.url',
  'content.replication.source.username',
  'content.replication.source.password',
] as const;

export interface TargetSettings extends SourceAccount {
  folder: string;
}

export interface ConnectionTest {
  ok: boolean;
  cause: FailureCause | 'settings' | 'target-folder' | null;
  detail: string;
}

/** The target's settings, and whether they work. */
@Injectable()
export class SetUp {
  constructor(
    private readonly database: Database,
    private readonly installation: Installation,
    private readonly roots: Roots,
    private readonly settings: Settings,
  ) {}

  /** Undefined unless all are set. */
  get current(): TargetSettings | undefined {
    const [folder, url, username, password] = KEYS.map((key) => this.settings.get(key));
    return folder && url && username && password ? { folder, url, username, password } : undefined;
  }

  get live(): boolean {
    return this.settings.get('content.replication.live');
  }

  required(): TargetSettings {
    if (this.current) return this.current;
    const unset = KEYS.filter((key) => !this.settings.get(key));
    throw new Problem('conflict', `Replication is not set up here. Set ${unset.join(', ')}.`);
  }

  async targetFolder({ folder: reference }: TargetSettings): Promise<Located> {
    const folder = await locate(this.database, await this.roots.resolve(SYSTEM, reference));
    if (!folder?.isContainer) throw new Problem('conflict', `The target folder ${reference} is not a folder here.`);
    const { space } = folder.root;
    if (space === 'trash' || space === 'categories') {
      throw new Problem('conflict', `The target folder ${folder.path} is in the ${space} space.`);
    }
    return folder;
  }

  /** An installation may be its own source, but a folder that is copied into itself would grow without end. */
  async requireApart(target: Located, source: SourceDescription): Promise<void> {
    const reference = this.settings.get('content.replication.monitored.folder');
    if (source.installation !== this.installation.id || !reference) return;
    const monitored = await locate(this.database, await this.roots.resolve(SYSTEM, reference));
    const holds = (outer: Located, inner: Located): boolean => inner.lineage.some(({ id }) => id === outer.id);
    if (monitored?.id === source.folder.id && (holds(monitored, target) || holds(target, monitored))) {
      throw new Problem(
        'conflict',
        'The source is this installation, and the target folder overlaps the monitored one.',
      );
    }
  }

  async test(): Promise<ConnectionTest> {
    const deadline = AbortSignal.timeout(TEST_TIMEOUT_MS);
    try {
      const settings = this.required();
      const source = await SourceClient.using(settings, deadline, (client) => client.describe());
      const target = await this.targetFolder(settings);
      await this.requireApart(target, source);
      return {
        ok: true,
        cause: null,
        detail: `The source's folder "${source.folder.name}" is copied into ${target.label}.`,
      };
    } catch (error) {
      if (error instanceof SourceFailure) return { ok: false, cause: error.reason, detail: error.message };
      if (error instanceof Problem && error.code === 'conflict') {
        return { ok: false, cause: this.current ? 'target-folder' : 'settings', detail: error.message };
      }
      if (error !== deadline.reason) throw error;
      return { ok: false, cause: 'address', detail: `The address gave no answer within ${TEST_TIMEOUT_MS / 1000} s.` };
    }
  }
}
