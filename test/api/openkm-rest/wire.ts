import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import type { Client } from '../../support/index.js';
import { send, type Parameters, type Sending } from './caller.js';
import { beansOf, masked, xmlOf } from './expected.js';

export const FORMATS = ['xml', 'json'] as const;
export type Format = (typeof FORMATS)[number];

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
export const md5 = (content: string | Buffer): string => createHash('md5').update(content).digest('hex');

/** `bean` is a body in the format under test: its root element, and its fields. */
type Asking = Sending & { bean?: [root: string, fields: object]; raw?: string };

/** Calls routes in one format, as a user with a folder that nobody else can read, and compares the bytes. */
export class Wire {
  /** Each line that has been answered as expected. */
  readonly proven = new Set<string>();
  readonly user: string;
  readonly home: string;
  readonly type: string;
  readonly beans: ReturnType<typeof beansOf>;

  constructor(
    readonly url: string,
    readonly format: Format,
    /** The same user at /api/v1. */
    readonly api: Client,
  ) {
    this.user = `clerk_${format}`;
    this.home = `/okm:root/${format}`;
    this.type = `application/${format}`;
    this.beans = beansOf(this.user, md5);
  }

  written(root: string, fields: object): string {
    return this.format === 'xml' ? DECLARATION + xmlOf(root, fields) : JSON.stringify(fields);
  }

  async none(line: string, asking: Asking = {}): Promise<void> {
    await this.check(line, asking, 204, undefined, '');
  }

  /** Returns the last UUID of the bean's own fields, if it has one. */
  async bean(line: string, asking: Asking, root: string, fields: object): Promise<string> {
    const { text } = await this.check(line, asking, 200, this.type, this.written(root, fields));
    return [...text.matchAll(/[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g)].at(-1)?.[0] ?? '';
  }

  async text(line: string, asking: Asking, text: string): Promise<string> {
    return (await this.check(line, asking, 200, this.type, text)).text;
  }

  /** Only `text/plain` will do, so programs ask for it beside their format. */
  async plain(line: string, asking: Asking, value: boolean | number): Promise<void> {
    await this.check(
      line,
      { ...asking, headers: { accept: `${this.type}, text/plain` } },
      200,
      'text/plain',
      String(value),
    );
  }

  async bytes(line: string, asking: Asking, content: string): Promise<void> {
    await this.check(line, asking, 200, 'application/octet-stream', content);
  }

  async fails(line: string, asking: Asking, text: string | RegExp): Promise<void> {
    const expected = typeof text === 'string' ? text : expect.stringMatching(text);
    await this.check(line, asking, 500, 'text/plain; charset=utf-8', expected, false);
  }

  /** For what a test sets up, or compares by itself. */
  async ask(line: string, { bean, raw, ...asking }: Asking = {}) {
    const body = bean ? this.written(...bean) : raw;
    const headers = { accept: this.type, ...(body !== undefined && { 'content-type': this.type }), ...asking.headers };
    return send(this.url, line, { as: this.user, body, ...asking, headers });
  }

  /** In JSON, parsed. */
  async read(line: string, query: Parameters, as = this.user) {
    const { status, text } = await this.ask(line, { query, as, headers: { accept: 'application/json' } });
    expect(status, text).toBe(200);
    return JSON.parse(text);
  }

  async newFolder(name: string): Promise<string> {
    await this.none('PUT folder/createMissingFolders', { query: { fldPath: `${this.home}/${name}` } });
    return `${this.home}/${name}`;
  }

  /** Returns its UUID. */
  newDocument(path: string, content: string): Promise<string> {
    const parts: Sending['parts'] = [
      ['docPath', path],
      ['content', content],
    ];
    return this.bean('POST document/createSimple', { parts }, 'document', this.beans.document(path, content));
  }

  private async check(
    line: string,
    asking: Asking,
    status: number,
    type: string | undefined,
    text: string,
    proves = true,
  ) {
    const answer = await this.ask(line, asking);
    const seen = { text: masked(answer.text), status: answer.status, type: answer.headers['content-type'] };
    expect(seen, line).toEqual({ text, status, type });
    if (proves) this.proven.add(line);
    return answer;
  }
}
