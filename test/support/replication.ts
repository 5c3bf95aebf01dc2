import { request, type IncomingMessage, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect } from 'vitest';
import { client, type Client } from './client.js';
import { startNode, type TestNode } from './node.js';
import { newFolder, newUser, passwordOf } from './office.js';
import { serve } from './stand-in.js';

/** The network between a target and its source. */
export class Link {
  url = '';
  /** What has passed, the oldest first. */
  readonly requests: { path: string; range?: string }[] = [];
  /** Sees each answer. It returns other bytes to send, the number of bytes after which to cut, or nothing. */
  meddle?: (path: string, body: Buffer) => Buffer | number | void | Promise<Buffer | number | void>;

  static async to(sourceUrl: string): Promise<Link> {
    const link = new Link();
    link.url = (await serve((from, to) => link.relay(sourceUrl, from, to).catch(() => to.destroy()))).url;
    return link;
  }

  get downloads(): Link['requests'] {
    return this.requests.filter(({ path }) => path.includes('/documents/'));
  }

  private async relay(sourceUrl: string, { url, headers }: IncomingMessage, response: ServerResponse): Promise<void> {
    this.requests.push({ path: url!, range: headers.range });
    const answer = await new Promise<IncomingMessage>((resolve, reject) => {
      const onward = request(sourceUrl + url, { headers, agent: false }, resolve)
        .on('error', reject)
        .end();
      response.on('close', () => onward.destroy());
    });
    const original = await buffer(answer);
    const verdict = await this.meddle?.(url!, original);
    const body = Buffer.isBuffer(verdict) ? verdict : original;
    response.writeHead(answer.statusCode!, {
      'content-type': answer.headers['content-type'],
      'content-length': body.length,
    });
    if (typeof verdict !== 'number' || verdict >= body.length) return void response.end(body);
    response.write(body.subarray(0, verdict), () => response.socket?.end());
  }
}

const groupsXml = (...names: string[]): string =>
  `<property-groups>${names
    .map(
      (name) =>
        `<property-group label="${name}" name="okg:${name}"><input label="Code" name="okp:${name}.code"/></property-group>`,
    )
    .join('')}</property-groups>`;

export const defineGroups = (api: Client, ...names: string[]) =>
  api
    .put('/property-groups')
    .type('application/xml')
    .send(groupsXml(...names))
    .expect(200);

/** Everything that replication copies of what is below a folder, by path. */
export async function treeOf(api: Client, id: string, path = ''): Promise<Record<string, object>> {
  const tree: Record<string, object> = {};
  for (const item of (await api.get(`/items/${id}/children?limit=1000`).expect(200)).body.items) {
    const { type, sha256, title, description, keywords, properties } = item;
    const notes = (await api.get(`/items/${item.id}/notes`).expect(200)).body.items;
    tree[`${path}/${item.name}`] = { type, sha256, title, description, keywords, properties, notes };
    if (!sha256) Object.assign(tree, await treeOf(api, item.id, `${path}/${item.name}`));
  }
  return tree;
}

/** Two installations. The target reads the source as the user `branch`, through a link. */
export class Pair {
  readonly hq: Client;
  readonly branch: Client;
  /** The source as the target sees it. */
  readonly reader: Client;
  /** The monitored folder and the target folder. */
  from!: { id: string; path: string };
  to!: { id: string; path: string };
  private folders = 0;

  private constructor(
    readonly source: TestNode,
    readonly target: TestNode,
    readonly link: Link,
  ) {
    [this.hq, this.branch] = [client(source.url), client(target.url)];
    this.reader = client(source.url, 'branch', passwordOf('branch'));
  }

  static async start(): Promise<Pair> {
    const [source, target] = await Promise.all([startNode(), startNode()]);
    const pair = new Pair(source, target, await Link.to(source.url));
    await newUser(source.url, 'branch');
    // A tick in the middle of a test would run replication when the test does not expect it.
    await pair.branch.patch('/cron/jobs/content-replication').send({ enabled: false }).expect(200);
    for (const api of [pair.hq, pair.branch]) await defineGroups(api, 'lease', 'tax');
    return pair;
  }

  /** Sets replication up between two new folders. */
  async reset(): Promise<void> {
    this.link.meddle = undefined;
    this.link.requests.length = 0;
    this.from = await newFolder(this.hq, `shared-${++this.folders}`);
    this.to = await newFolder(this.branch, `copy-${this.folders}`);
    await this.hq.patch('/settings').send({ 'content.replication.monitored.folder': this.from.id }).expect(200);
    await this.configure({
      'target.folder': this.to.id,
      'source.url': this.link.url,
      'source.username': 'branch',
      'source.password': passwordOf('branch'),
      live: false,
    });
  }

  async configure(settings: Record<string, unknown>): Promise<void> {
    const prefixed = Object.entries(settings).map(([key, value]) => [`content.replication.${key}`, value]);
    await this.branch.patch('/settings').send(Object.fromEntries(prefixed)).expect(200);
  }

  async run(query = {}) {
    const { status, body } = await this.branch.post('/replication/run').query(query);
    expect(status, JSON.stringify(body)).toBe(200);
    return body;
  }

  events = async (query: object) => (await this.branch.get('/replication/events').query(query).expect(200)).body.items;

  copyAt = async (path: string) => (await this.branch.get(encodeURI(`/paths${this.to.path}${path}`)).expect(200)).body;

  /** Runs once, after which nothing may be left to do and the trees must be equal. */
  async converge(): Promise<void> {
    const { pending, error } = await this.run();
    if (pending + error > 0) expect((await this.events({})).filter(({ state }) => state !== 'DONE')).toEqual([]);
    const [copy, original] = await Promise.all([treeOf(this.branch, this.to.id), treeOf(this.reader, this.from.id)]);
    expect(copy).toEqual(original);
  }
}
