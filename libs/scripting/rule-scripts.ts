import { readFile, stat } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { Problem } from '#libs/platform';
import type { Context, Firing, Parameter } from '#libs/plugin-api';
import { callerOf, Plugins } from '#libs/plugins';
import { ScriptError } from './errors.js';
import { Scripts } from './scripts.js';
import { StatedUsers } from './stated-users.js';

const MAX_INCOMING_BYTES = 64 * 2 ** 20;

const parameters = (description: string): Parameter[] => [
  { name: 'script', label: 'Script', type: 'code', required: true, description },
  {
    name: 'user',
    label: 'Run as',
    type: 'user',
    description: "Whose rights the script has. If empty, an administrator's.",
  },
];

async function readIncoming(file: string | undefined): Promise<Uint8Array> {
  if (!file) throw new Problem('not-found', 'This event brings no bytes. Use repository.read for stored ones.');
  const { size } = await stat(file);
  if (size <= MAX_INCOMING_BYTES) return readFile(file);
  throw new Problem('too-large', `The upload has ${size} bytes, and read takes at most ${MAX_INCOMING_BYTES}.`);
}

/** The built-in action and validation that run a script. */
@Injectable()
export class RuleScripts {
  constructor(
    private readonly scripts: Scripts,
    private readonly users: StatedUsers,
    plugins: Plugins,
  ) {
    plugins.register(
      {
        kind: 'action',
        name: 'run-script',
        label: 'Run a script',
        description: 'Runs TypeScript or JavaScript in the sandbox.',
        parameters: parameters(
          "It sees the event's variables. Before the change it may alter them, or throw to refuse.",
        ),
        pre: (firing) => this.amend(firing),
        post: async (firing) => void (await this.run('run-script', firing)),
      },
      {
        kind: 'validation',
        name: 'script-holds',
        label: 'A script says yes',
        description: 'Holds if the script returns true.',
        parameters: parameters("It sees the event's variables, and returns true or false."),
        holds: (firing) => this.holds(firing),
      },
    );
  }

  private async amend(firing: Firing & Context): Promise<void> {
    try {
      Object.assign(firing.variables, (await this.run('run-script', firing)).changed);
    } catch (error) {
      throw error instanceof ScriptError && error.deliberate ? new Problem('refused', error.reason) : error;
    }
  }

  private async holds(firing: Firing & Context): Promise<boolean> {
    const { result } = await this.run('script-holds', firing);
    if (typeof result === 'boolean') return result;
    throw new ScriptError({ script: 'script-holds', reason: 'It must return true or false.' });
  }

  /** `file` is a path on the server. A script neither sees it nor sets it, or it could have any file stored. */
  private async run(name: string, firing: Firing & Context): Promise<{ result: unknown; changed: object }> {
    const { file, ...variables } = firing.variables;
    const { actor, once } = callerOf(firing);
    const { result, globals } = await this.scripts.run({
      name,
      source: String(firing.params.script),
      caller: { actor: await this.users.actorFor(firing.params.user as string | undefined, actor), once },
      globals: { variables },
      functions: { 'incoming.read': () => readIncoming(file) },
      background: variables.at === 'post',
    });
    const differs = ([key, value]: [string, unknown]): boolean =>
      key !== 'file' && key !== '__proto__' && JSON.stringify(value) !== JSON.stringify(variables[key as 'name']);
    return { result, changed: Object.fromEntries(Object.entries(globals.variables ?? {}).filter(differs)) };
  }
}
