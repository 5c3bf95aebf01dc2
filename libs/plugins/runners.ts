import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { log, NodeIdentity, Problem, Settings } from '#libs/platform';
import type { Context, Plugin } from '#libs/plugin-api';
import { Toolkits, type Caller } from '#libs/toolkit';
import { Thrown } from './errors.js';
import type { Runner } from './handle.js';
import { failureOf, type Answer } from './host/messages.js';
import type { PluginModule } from './host/plugin-module.js';

const MAX_MESSAGE_LENGTH = 2_000;
const callers = new WeakMap<object, Caller>();

/** For a built-in plugin that hands its work on, to a script or a workflow. */
export const callerOf = ({ repository }: Pick<Context, 'repository'>): Caller => callers.get(repository)!;

export const storableMessage = (message: string): string =>
  message.slice(0, MAX_MESSAGE_LENGTH).replaceAll('\0', '').toWellFormed();

/** Built-in plugins run in the node's own thread, and the others in that of their module. Both get the same context. */
@Injectable()
export class Runners {
  constructor(
    private readonly database: Database,
    private readonly node: NodeIdentity,
    private readonly settings: Settings,
    private readonly toolkits: Toolkits,
  ) {}

  ofBuiltIn(plugin: Plugin): Runner {
    const functions = plugin as unknown as Record<string, (call: object) => unknown>;
    return {
      failed: (error) => this.record(plugin.name, error),
      run: async (method, input, { actor, once }) => {
        const context = this.toolkits.for({ actor, once }, plugin.name);
        callers.set(context.repository, { actor, once });
        try {
          return { result: await functions[method]({ ...input, ...context }), input: input as Answer['input'] };
        } catch (error) {
          throw error instanceof Problem ? error : new Thrown(failureOf(error));
        }
      },
    };
  }

  inModule(module: PluginModule, name: string): Runner {
    return {
      failed: (error) => this.record(name, error),
      run: (method, input, options) => {
        const seconds = this.settings.get(options.background ? 'plugin.job.timeout.seconds' : 'plugin.timeout.seconds');
        return module.call(name, method, input, this.toolkits.for(options, name), seconds * 1000);
      },
    };
  }

  /** In the database, so that the administrator sees it whichever node answers. */
  private async record(plugin: string, err: Error): Promise<void> {
    log.warn({ err, plugin }, 'A plugin failed');
    await this.database
      .rows(
        `INSERT INTO plugin_failures VALUES ($1, $2, $3, now())
         ON CONFLICT (name) DO UPDATE SET message = $2, node = $3, at = now()`,
        [plugin, storableMessage(err.message), this.node.name],
      )
      .catch((cause: unknown) => log.debug({ err: cause }, "A plugin's failure was not recorded"));
  }
}
