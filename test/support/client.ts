import supertest from 'supertest';

/** The password of `admin` on every node and cluster that the harness starts. */
export const ADMIN_PASSWORD = 'correct horse battery staple';

export type Client = Record<'get' | 'head' | 'put' | 'post' | 'patch' | 'delete', (path: string) => supertest.Test>;

/** Requests under /api/v1, signed in by HTTP Basic. With `null` for the user they are anonymous. */
export function client(url: string, user: string | null = 'admin', password = ADMIN_PASSWORD): Client {
  const method = (name: keyof Client) => (path: string) => {
    const request = supertest(url)[name](`/api/v1${path}`);
    return user === null ? request : request.auth(user, password);
  };
  return {
    get: method('get'),
    head: method('head'),
    put: method('put'),
    post: method('post'),
    patch: method('patch'),
    delete: method('delete'),
  };
}
