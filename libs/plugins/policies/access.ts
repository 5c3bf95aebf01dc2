import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { Problem, Settings } from '#libs/platform';
import type { AccessManagerPlugin, Right } from '#libs/plugin-api';
import { RIGHTS, useAccessManager, type AccessManager } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import { PluginFailed } from '../errors.js';
import type { PluginHandle } from '../handle.js';
import { Plugins } from '../plugins.js';
import { ACCESS_MANAGERS } from './access-managers.js';
import { pureFunction } from './pure-function.js';

const SETTING = 'security.access.manager';
const REST_AFTER_FAILURE_MS = 2_000;
const answer = z.array(z.enum(RIGHTS), { error: `rights must return a list of ${RIGHTS.join(', ')}.` });

function outside(plugin: PluginHandle<AccessManagerPlugin>): AccessManager {
  const source = plugin.methods.rights;
  const run = pureFunction(source);
  const known = new LRUCache<string, Right[]>({ maxSize: 2 ** 24, sizeCalculation: (_, question) => question.length });
  // One that hangs would otherwise hold the node's thread again for every request.
  let failure: { problem: Problem; until: number } | undefined;
  return {
    id: createHash('sha256').update(source).digest('base64url'),
    rights({ user, chain }) {
      const question = JSON.stringify({ user, chain: chain.map(({ inherit, grants }) => ({ inherit, grants })) });
      if (known.has(question)) return known.get(question)!;
      if (failure && Date.now() < failure.until) throw failure.problem;
      try {
        const parsed = answer.safeParse(run(question));
        if (!parsed.success) throw new Error(parsed.error.issues[0].message);
        known.set(question, parsed.data);
        return parsed.data;
      } catch (thrown) {
        // What the function throws is of another realm, and no instance of this one's Error.
        const error = new Error(String(thrown));
        void plugin.failure(error);
        failure = { problem: new PluginFailed(plugin.name, error), until: Date.now() + REST_AFTER_FAILURE_MS };
        throw failure.problem;
      }
    },
  };
}

/** Puts the chosen access manager in charge. If it fails or is gone, only administrators get at any item. */
@Injectable()
export class AccessPolicy {
  private readonly builtIn = new Map(ACCESS_MANAGERS.map(({ name, rights }) => [name, { id: name, rights }]));
  private readonly compiled = new WeakMap<object, AccessManager>();

  constructor(
    private readonly plugins: Plugins,
    private readonly settings: Settings,
    runtimeSettings: RuntimeSettings,
  ) {
    plugins.register(...ACCESS_MANAGERS);
    useAccessManager(() => this.managerNamed(this.settings.get(SETTING)));
    runtimeSettings.guard(SETTING, (name) => {
      plugins.requireChoice('access-manager', SETTING, String(name));
      const user = { name: 'admin', roles: [] };
      this.managerNamed(String(name)).rights({
        user,
        chain: [{ inherit: false, grants: [{ user: user.name, allow: ['read'] }] }],
      });
    });
  }

  private managerNamed(name: string): AccessManager {
    const builtIn = this.builtIn.get(name);
    if (builtIn) return builtIn;
    const plugin = this.plugins.find('access-manager', name);
    if (!plugin) throw new Problem('plugin-failed', `${SETTING} names the plugin ${name}, which is not loaded.`);
    if (!this.compiled.has(plugin)) this.compiled.set(plugin, outside(plugin));
    return this.compiled.get(plugin)!;
  }
}
