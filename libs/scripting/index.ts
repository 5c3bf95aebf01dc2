import { Module } from '@nestjs/common';
import { ToolkitModule } from '#libs/toolkit';
import { Scripts } from './scripts.js';

export { ScriptError, type LogEntry } from './errors.js';
export type { HostFunction, ScriptResult } from './execute.js';
export type { ScriptRun } from './scripts.js';
export { Scripts };

@Module({ imports: [ToolkitModule], providers: [Scripts], exports: [Scripts] })
export class ScriptingModule {}
