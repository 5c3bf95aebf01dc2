import { expect } from 'vitest';
import { client, type Client } from './client.js';
import { waitFor } from './wait-for.js';

export const passwordOf = (name: string): string => `${name}'s password`;

/** Creates the user, and returns a client that is signed in as them. */
export async function newUser(url: string, name: string, fields: object = {}): Promise<Client> {
  await client(url)
    .post('/users')
    .send({ name, password: passwordOf(name), ...fields })
    .expect(201);
  return client(url, name, passwordOf(name));
}

export const filePath = (path: string): string => `/files${path.split('/').map(encodeURIComponent).join('/')}`;

/** Uploads, waits for the text, and returns the item. */
export async function store(api: Client, path: string, content: string | Buffer = 'text', query = {}) {
  const { status, body } = await api
    .put(filePath(path))
    .query({ wait: 'indexed', ...query })
    .type('application/octet-stream')
    .send(Buffer.from(content));
  expect(status, JSON.stringify(body)).toBeLessThan(300);
  return body;
}

export const newFolder = async (api: Client, name: string, parentId = 'root') =>
  (await api.post(`/items/${parentId}/children`).send({ type: 'folder', name }).expect(201)).body;

/** The paths of all hits, sorted. */
export async function found(api: Client, q: string, query = {}): Promise<string[]> {
  const { body } = await api
    .get('/search')
    .query({ q, limit: 1000, ...query })
    .expect(200);
  expect(body.total).toBe(body.hits.length);
  return body.hits.map(({ item }) => item.path).sort();
}

export const bytesOf = async (request: ReturnType<Client['get']>): Promise<Buffer> =>
  (await request.responseType('blob').expect(200)).body;

/** Gives the item these grants alone. */
export const restrict = (api: Client, id: string, grants: object[] = []) =>
  api.put(`/items/${id}/permissions`).send({ inherit: false, grants }).expect(200);

export async function expectProblem(request: ReturnType<Client['get']>, status: number, code: string, detail = /./) {
  const response = await request;
  expect(response.body).toMatchObject({ status, code, detail: expect.stringMatching(detail) });
  expect(response.headers['content-type']).toContain('application/problem+json');
  expect(response.status).toBe(status);
}

/** Has the master run a cron job, and returns the finished run. */
export async function runJob(api: Client, name: string) {
  const { id } = (await api.post(`/cron/jobs/${name}/runs`).expect(202)).body;
  return waitFor(`${name} has run`, async () => {
    const { items } = (await api.get(`/cron/jobs/${name}/runs`)).body;
    return items.find((run) => run.id === id && run.finishedAt);
  });
}
