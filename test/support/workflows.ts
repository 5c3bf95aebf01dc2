import { expect } from 'vitest';
import type { Client } from './client.js';
import { waitFor } from './wait-for.js';

export const action = (name: string, script: string) => ({ name, type: 'action', script });
export const task = (name: string, assign = '', more = {}) => ({ name, type: 'task', assign, ...more });
export const chain = (...names: string[]) => names.slice(1).map((to, n) => ({ from: names[n], to }));

/** The steps between a start and an end. By default each leads to the next. */
export const definition = (
  name: string,
  steps: { name: string }[],
  transitions: object[] = chain('start', ...steps.map((step) => step.name), 'end'),
) => ({ name, steps: [{ name: 'start', type: 'start' }, ...steps, { name: 'end', type: 'end' }], transitions });

export async function deploy(admin: Client, workflow: object) {
  const { status, body } = await admin.post('/workflows').send(workflow);
  expect(status, body.detail).toBe(201);
  return body;
}

export async function startRun(api: Client, workflow: string, given = {}): Promise<string> {
  const { status, body } = await api.post(`/workflows/${workflow}/runs`).send(given);
  expect(status, body.detail).toBe(201);
  return body.id;
}

/** Waits until the run looks like that, and returns it. */
export const runLike = (admin: Client, id: string, expected: object) =>
  waitFor(`the run ${id} is like ${JSON.stringify(expected)}`, async () => {
    const { body } = await admin.get(`/runs/${id}`).expect(200);
    expect(body, JSON.stringify(body)).toMatchObject(expected);
    return body;
  });

/** Waits until a task of the run is in the user's inbox. */
export const taskOf = (api: Client, runId: string, name?: string) =>
  waitFor(`the run ${runId} has a task for the user`, async () => {
    const { items } = (await api.get('/tasks').query({ runId }).expect(200)).body;
    return items.find((each) => !name || each.name === name);
  });
