import { existsSync } from 'node:fs';
import { chmod, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { identify } from '../../apps/cli/launcher/processes.js';
import { chancery, client, folderWith, startLauncher, temporaryFolder, waitFor } from '../support/index.js';
import { serve } from '../support/stand-in.js';

const pidsOf = (launched) => [launched.nodes[0].pid, launched.member('postgres').pid];

test('one home through its life: first start under a closed parent, a killed launcher, Ctrl-C', async () => {
  const parent = await temporaryFolder();
  await chmod(parent, 0o700);
  const home = join(parent, 'data');
  const options = { home, env: { CHANCERY_ADMIN_PASSWORD: undefined } };

  const first = await startLauncher(['start'], options);
  const password = (await readFile(join(home, 'admin-password'), 'utf8')).trim();
  expect(first.launcher.output()).toContain(`with the password ${password}`);
  for (const file of ['admin-password', 'cluster.json'])
    expect((await stat(join(home, file))).mode & 0o777).toBe(0o600);
  expect((await stat(join(home, 'datastore'))).mode & 0o007).toBe(0);
  expect((await stat(parent)).mode & 0o777).toBe(0o700);
  await client(first.url, 'admin', password).put('/files/kept.txt').send('lighthouse').expect(201);

  const rival = await chancery(['start'], { CHANCERY_HOME: home, CHANCERY_PORT: '0' });
  expect(rival).toMatchObject({ code: 1, stderr: expect.stringContaining('already running') });

  const [node, postgres] = pidsOf(first);
  await first.launcher.end('SIGKILL');
  await waitFor('the node follows its launcher', () => !identify(node));

  const second = await startLauncher(['start'], options);
  expect(identify(postgres)).toBeUndefined();
  expect(second.launcher.output()).not.toContain(password);
  expect((await chancery(['search', 'lighthouse'], { CHANCERY_HOME: home })).stdout).toContain('/kept.txt');

  const pids = pidsOf(second);
  expect(await second.launcher.end('SIGINT')).toMatchObject({ code: 0, stderr: '' });
  expect(pids.filter(identify)).toEqual([]);
  expect(existsSync(join(home, 'cluster.json'))).toBe(false);
});

describe('a start that cannot succeed says why', () => {
  async function failure(env, args = ['start']) {
    const { code, stderr } = await chancery(args, {
      CHANCERY_HOME: await temporaryFolder(),
      CHANCERY_PORT: '0',
      ...env,
    });
    expect(code).toBe(1);
    expect(stderr).not.toMatch(/^\s+at /m);
    return stderr;
  }

  test('a busy port', async () => {
    const { port } = new URL((await serve(() => undefined)).url);
    expect(await failure({ CHANCERY_PORT: port })).toContain(`Port ${port} on 127.0.0.1 is already in use`);
  });

  test('a home that is a file', async () => {
    const home = join(await folderWith({ file: '' }), 'file');
    expect(await failure({ CHANCERY_HOME: home })).toContain('Check CHANCERY_HOME');
  });

  test('a number of nodes that is none', async () => {
    expect(await failure({}, ['cluster', '--nodes', '0'])).toContain('from 1 to 16');
  });

  test("a node's own refusal", async () => {
    expect(await failure({ CHANCERY_CLUSTER_ENABLED: 'true' })).toMatch(/refuses to start: .*broker/is);
  });
});
