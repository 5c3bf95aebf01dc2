import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { type Answer, type Contender, PAGE_SIZE, PERMISSION_SETS } from './contender.js';
import type { QueryKind } from './queries.js';

const JARS = '/usr/share/java';
/** From the project's root, where npm runs scripts. */
const PROGRAM = 'test/bench/search/LuceneContender.java';

/** Drives the Java program, which ends when its input does. */
export class Lucene implements Contender {
  private readonly java: ChildProcessByStdio<Writable, Readable, null>;
  private readonly replies: AsyncIterator<string, undefined>;

  constructor(corpus: string, folder: string) {
    const jars = readdirSync(JARS).filter((name) => /^lucene-(core|analyzers-common)-8\./.test(name));
    const classPath = jars.map((name) => join(JARS, name)).join(delimiter);
    const args = ['-cp', classPath, PROGRAM, corpus, folder, String(PERMISSION_SETS), String(PAGE_SIZE)];
    this.java = spawn('java', args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.replies = createInterface(this.java.stdout)[Symbol.asyncIterator]();
  }

  version(): Promise<string> {
    return this.ask('version');
  }

  /** Of the thread that indexes, without the JVM's compiler and collector. */
  async cpuMilliseconds(): Promise<number> {
    return Number(await this.ask('cpu'));
  }

  async index(count: number): Promise<number> {
    return Number(await this.ask('index', String(count)));
  }

  /** Makes everything searchable, and returns the milliseconds taken. */
  async open(): Promise<number> {
    return Number(await this.ask('open'));
  }

  async search(kind: QueryKind, queries: string[][]): Promise<Answer[]> {
    const reply = await this.ask(kind, ...queries.map((words) => words.join(' ')));
    return (JSON.parse(reply) as number[][]).map(([nanoseconds, total]) => ({
      milliseconds: nanoseconds / 1e6,
      total,
    }));
  }

  close(): void {
    this.java.stdin.end();
  }

  private async ask(...command: string[]): Promise<string> {
    this.java.stdin.write(`${command.join('\t')}\n`);
    const { value } = await this.replies.next();
    if (value === undefined) throw new Error('Lucene has stopped. It needs default-jdk-headless and liblucene8-java.');
    return value;
  }
}
