import { Injectable } from '@nestjs/common';
import { Outbox } from '#libs/notices';
import { log, type Actor } from '#libs/platform';
import type { Context, Log, OutgoingMail, Repository } from '#libs/plugin-api';
import { WriteKeys } from '#libs/repository';
import { checkedArguments, REPOSITORY_METHODS } from './arguments.js';
import { Reads, type Reading } from './reads.js';
import { writeKeysWithin } from './write-keys.js';
import { Writes, type WriteName } from './writes.js';

/** For whom a plugin or a script runs. */
export interface Caller {
  actor: Actor;
  /** Names work that may be repeated after a crash. Its writes then take effect once. */
  once?: string;
}

type Untyped = (...given: unknown[]) => Promise<unknown>;

/** Makes what plugins and scripts work with. */
@Injectable()
export class Toolkits {
  constructor(
    private readonly outbox: Outbox,
    private readonly reads: Reads,
    private readonly writeKeys: WriteKeys,
    private readonly writes: Writes,
  ) {}

  /** `source` names the plugin or script in the node's log. Each run needs a toolkit of its own. */
  for(caller: Caller, source: string): Context {
    const write = (level: keyof Log) => (message: string) => log[level]({ source }, String(message));
    return {
      user: { name: caller.actor.name, roles: [...caller.actor.roles] },
      repository: this.repositoryFor(caller),
      mail: { send: async (mail) => this.outbox.send(checkedArguments('send', [mail])[0] as OutgoingMail) },
      log: { debug: write('debug'), info: write('info'), warn: write('warn'), error: write('error') },
    };
  }

  private repositoryFor({ actor: given, once }: Caller): Repository {
    // The key of the write that set off a hook is not that of the hook's own writes.
    const actor = { ...given, writeKey: undefined };
    const reading = this.reads.as(actor);
    const keyOf = once === undefined ? undefined : writeKeysWithin(once);
    const perform = async (method: keyof Repository, typed: unknown[]): Promise<unknown> => {
      const checked = checkedArguments(method, typed);
      if (method in reading) return (reading[method as keyof Reading] as Untyped)(...checked);
      const name = method as WriteName;
      const write = (keyed: Actor): Promise<unknown> => (this.writes.as(keyed)[name] as Untyped)(...checked);
      return (await this.writeKeys.perform(actor, keyOf?.(name, checked), write)) ?? undefined;
    };
    const methods = REPOSITORY_METHODS.map((method) => [method, (...typed: unknown[]) => perform(method, typed)]);
    return Object.fromEntries(methods) as Repository;
  }
}
