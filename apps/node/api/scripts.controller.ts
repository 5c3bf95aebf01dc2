import { Body, Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Actor } from '#libs/platform';
import { MAX_SOURCE_LENGTH, ScriptConsole, Scripts, type ConsoleRun } from '#libs/scripting';
import { Caller, Endpoint } from '../http/endpoint.js';

export const scriptSource = z
  .string()
  .max(MAX_SOURCE_LENGTH)
  .describe('The body of an async function, in TypeScript or JavaScript.');
export const statedUser = z.string().min(1).max(200).describe('Whose rights the script has: a user, or `system`.');

const toCheck = z.strictObject({ source: scriptSource });
const toRun = toCheck.extend({ user: statedUser.optional() });
const checked = z.object({ fault: z.object({ message: z.string(), line: z.int() }).nullable() });
const run = z
  .object({
    result: z.unknown().optional(),
    log: z.array(z.object({ level: z.enum(['debug', 'info', 'warn', 'error']), message: z.string() })),
    error: z
      .object({
        reason: z.string(),
        script: z.string().describe('`(console)`, or the library that the line is in.'),
        line: z.int().nullable(),
      })
      .nullable(),
  })
  .meta({ id: 'ScriptRun' });

@ApiTags('Scripts')
@Controller('scripts')
export class ScriptsController {
  constructor(
    private readonly console: ScriptConsole,
    private readonly scripts: Scripts,
  ) {}

  @Endpoint('POST run', { access: 'admin', summary: 'Run a script. Its failure is the `error` of a 200', returns: run })
  run(@Caller() actor: Actor, @Body({ schema: toRun }) { source, user }: z.infer<typeof toRun>): Promise<ConsoleRun> {
    return this.console.run(actor, source, user);
  }

  @Endpoint('POST check', { access: 'admin', summary: "Check a script's syntax without running it", returns: checked })
  check(@Body({ schema: toCheck }) { source }: z.infer<typeof toCheck>): z.infer<typeof checked> {
    return { fault: this.scripts.check(source) ?? null };
  }
}
