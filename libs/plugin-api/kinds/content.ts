import type { Method, PluginOf } from '../context.js';

export interface AntivirusPlugin extends PluginOf<'antivirus'> {
  /** Names what it finds in the file at `path`, or returns null. If it throws, the upload is refused too. */
  scan: Method<{ path: string; name: string }, string | null>;
}

export type ContentPlugin = AntivirusPlugin;
