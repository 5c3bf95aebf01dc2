import { Injectable } from '@nestjs/common';
import type { HostFunction } from '../execute.js';
import { DataSources } from '../stored/data-sources.js';
import { Hosts } from '../stored/hosts.js';
import { request } from './http.js';
import { SqlSession } from './sql.js';

/** All that a script can reach outside Chancery. */
@Injectable()
export class Connections {
  constructor(
    private readonly dataSources: DataSources,
    private readonly hosts: Hosts,
  ) {}

  /** For one run. What is still open when it has `ended` is closed. */
  functionsFor(ended: AbortSignal, timeoutMs: number): Record<string, HostFunction> {
    const sessions = new Map<string, Promise<SqlSession>>();
    const open = async (name: string): Promise<SqlSession> => {
      const session = new SqlSession(await this.dataSources.targetOf(name), timeoutMs);
      ended.throwIfAborted();
      ended.addEventListener('abort', () => session.close());
      return session;
    };
    return {
      'http.request': async (host: string, ...rest: unknown[]) => request(await this.hosts.targetOf(host), rest, ended),
      'sql.query': async (source: string, ...rest: unknown[]) => {
        if (!sessions.has(source)) sessions.set(source, open(source));
        return (await sessions.get(source)!).query(rest);
      },
    };
  }
}
