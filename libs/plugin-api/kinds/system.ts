import type { Method, PluginOf, User } from '../context.js';
import type { PermissionSet, Right } from '../item.js';

export interface CronPlugin extends PluginOf<'cron'> {
  /** A cron expression with seconds, which holds until an administrator changes it. */
  schedule: string;
  /** Runs on the master, with every right. The text that it returns goes into the job's history. */
  run: Method<{ scheduledFor: string }, string | void>;
}

/** Makes a REST plugin's answer a file. */
export interface Download {
  download: { name: string; mimeType?: string; content: string | Uint8Array };
}

export interface RestPlugin extends PluginOf<'rest'> {
  /** `params` is the query. Returns a `Download`, or anything else to be sent as JSON. */
  handle: Method<{ params: Record<string, string>; body: Uint8Array }, unknown>;
}

export interface AccessManagerPlugin extends PluginOf<'access-manager'> {
  /**
   * The rights of a user who is not an administrator. `chain` holds the permission sets from the item's own, or the
   * nearest above it, up to its root's. The function is run apart from its module: it cannot use anything outside itself.
   */
  rights: (question: { user: User; chain: readonly PermissionSet[] }) => Right[];
}

export type Increment = 'minor' | 'major';

export interface VersionNumberingPlugin extends PluginOf<'version-numbering'> {
  first: string;
  /** What users may ask for beside the usual step. */
  increments?: Increment[];
  /** A label that is not `taken` yet. `taken` is oldest first; after a restore, `current` is not its last. */
  next: Method<{ current: string; taken: string[]; increment?: Increment }, string>;
}

export type SystemPlugin = CronPlugin | RestPlugin | AccessManagerPlugin | VersionNumberingPlugin;
