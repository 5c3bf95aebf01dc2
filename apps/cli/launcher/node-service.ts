import { join, resolve } from 'node:path';
import { environmentName, type SettingKey, type SettingValues } from '#libs/platform';
import { installation } from './installation.js';
import { answersReady, httpUrl } from './ports.js';
import { STOP_STAGE, type Server } from './service.js';

/** The longest drain that a node chooses by itself, and time to close. */
const STOP_MARGIN_SECONDS = 10;

export interface NodeServer extends Server {
  indexDir: string;
}

type NodeOverrides = Partial<SettingValues> & { 'node.name': string };

/** A node that has the launcher's own settings, except for `overrides`. */
export function nodeService(shared: SettingValues, overrides: NodeOverrides): NodeServer {
  const settings = { ...shared, ...overrides };
  const variables = Object.entries({ ...overrides, home: settings.home }).map(
    ([key, value]): [string, string | undefined] => [environmentName(key as SettingKey), value?.toString()],
  );
  const url = httpUrl(settings.host, settings.port);
  const stopSeconds = (settings['shutdown.drain.seconds'] ?? 0) + settings['shutdown.timeout.seconds'];
  return {
    name: overrides['node.name'],
    url,
    indexDir: resolve(settings['node.home'] ?? join(settings.home, 'node'), 'index'),
    command: process.execPath,
    args: [installation.nodeEntry],
    env: { ...process.env, ...Object.fromEntries(variables) },
    ipc: true,
    stop: { signal: 'SIGTERM', graceMs: (stopSeconds + STOP_MARGIN_SECONDS) * 1000, stage: STOP_STAGE.nodes },
    isReady: () => answersReady(url),
  };
}
