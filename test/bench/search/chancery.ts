import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { parseQuery, SearchIndex } from '#libs/index-engine';
import { type Answer, type Contender, PAGE_SIZE, PERMISSION_SETS } from './contender.js';
import type { QueryKind } from './queries.js';

const SYNTAX: Record<QueryKind, (words: string[]) => string> = {
  'common word': ([word]) => word,
  'rare word': ([word]) => word,
  AND: (words) => words.join(' '),
  OR: (words) => words.join(' OR '),
  phrase: (words) => `"${words.join(' ')}"`,
  prefix: ([word]) => `${word}*`,
};

/** Node's readline would take a tenth of the time that is being measured. */
async function* linesOf(path: string): AsyncGenerator<string, undefined> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
    rest = Buffer.concat([rest, chunk as Buffer]);
    for (let end = rest.indexOf(10); end >= 0; rest = rest.subarray(end + 1), end = rest.indexOf(10)) {
      yield rest.toString('utf8', 0, end);
    }
  }
}

export class Chancery implements Contender {
  readonly engine = new SearchIndex();
  private readonly reader = this.engine.visibility(([nearest]) => Number(nearest) % 2 === 0);
  private lines: AsyncIterator<string, undefined> | undefined;
  private added = 0;

  constructor(private readonly corpus: string) {}

  async index(count: number): Promise<number> {
    const started = performance.now();
    if (!this.lines) await this.addFolders();
    this.lines ??= linesOf(this.corpus);
    for (const end = this.added + count; this.added < end; this.added++) {
      const { value: body = '' } = await this.lines.next();
      const parentId = `folder ${this.added % PERMISSION_SETS}`;
      await this.engine.put({
        id: randomUUID(),
        parentId,
        permissions: null,
        text: { body },
        tags: {},
        numbers: {},
      });
    }
    await this.engine.settle();
    return performance.now() - started;
  }

  search(kind: QueryKind, queries: string[][]): Promise<Answer[]> {
    const answers = queries.map(SYNTAX[kind]).map((typed) => {
      const started = performance.now();
      const { total } = this.engine.search(parseQuery(typed, {}), this.reader, { limit: PAGE_SIZE });
      return { milliseconds: performance.now() - started, total };
    });
    return Promise.resolve(answers);
  }

  private async addFolders(): Promise<void> {
    const empty = { text: {}, tags: {}, numbers: {} };
    await this.engine.put({ id: 'root', parentId: null, permissions: 'root', ...empty });
    for (let set = 0; set < PERMISSION_SETS; set++) {
      await this.engine.put({ id: `folder ${set}`, parentId: 'root', permissions: String(set), ...empty });
    }
  }
}
