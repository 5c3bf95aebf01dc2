import type { Context } from '#libs/plugin-api';
import type { Answer, Outline } from './messages.js';
import { ModuleThread } from './module-thread.js';

/** A file of the plugins folder, in a thread of its own. A thread that has ended is started again by the next call. */
export class PluginModule {
  private thread?: ModuleThread;
  private retired = false;

  constructor(
    private readonly file: string,
    private readonly memoryMb: number,
  ) {}

  load(): Promise<Outline[]> {
    return this.running().outlines;
  }

  call(plugin: string, method: string, input: object, context: Context, timeoutMs: number): Promise<Answer> {
    const thread = this.running();
    const answer = thread.call(plugin, method, input, context, timeoutMs);
    // Whoever found this module just before a reload still gets an answer.
    if (this.retired) thread.retire();
    return answer;
  }

  retire(): void {
    this.retired = true;
    this.thread?.retire();
  }

  private running(): ModuleThread {
    if (!this.thread || this.thread.ended) this.thread = new ModuleThread(this.file, this.memoryMb);
    return this.thread;
  }
}
