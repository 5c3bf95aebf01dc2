import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { describe, expect, test } from 'vitest';
import { environmentName, loadSettings, SETTINGS } from '#libs/platform';
import { installation } from '../../apps/cli/launcher/installation.js';
import { requirePrograms } from '../../apps/cli/launcher/programs.js';
import { Program, temporaryFolder } from '../support/index.js';

const deploy = join(installation.root, 'deploy');
const run = (command, args, env = {}) => new Program(command, args, env, { cwd: deploy }).ended;
const read = (...path) => readFile(join(...path), 'utf8');

describe('compose', () => {
  const withNfs = ['-f', 'compose.yaml', '-f', 'compose.nfs.yaml', 'config'];

  test('is valid with nothing set, and publishes only the balancer, on loopback', async () => {
    const { code, stdout, stderr } = await run('docker-compose', ['config']);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    const services = stdout.split(/^ {2}(?=\w+:$)/m);
    expect(services.filter((service) => service.includes('ports:'))).toEqual([
      expect.stringMatching(/^haproxy:.*127\.0\.0\.1/s),
    ]);
    const node = services.find((service) => service.startsWith('node:'));
    expect(node).toMatch(/(- |target: )\/var\/lib\/chancery$/m);
    expect(node).not.toMatch(/container_name|hostname|CHANCERY_NODE_NAME/);
  });

  test('the NFS variant needs a server, and mounts it', async () => {
    const { stdout } = await run('docker-compose', withNfs, { NFS_SERVER: '192.0.2.5', NFS_EXPORT: '/export' });
    expect(stdout).toContain('addr=192.0.2.5,');
    const { code, stderr } = await run('docker-compose', withNfs, { NFS_EXPORT: '/export' });
    expect(code).not.toBe(0);
    expect(stderr).toContain('the address of the NFS server');
  });
});

describe('generated secrets', () => {
  async function generate(folder) {
    expect(await run('sh', ['generate-secrets.sh', folder, folder])).toEqual({ code: 0, stdout: '', stderr: '' });
    const names = await readdir(folder);
    return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await read(folder, name)])));
  }

  test('differ between deployments, and last within one', async () => {
    const folder = await temporaryFolder();
    const first = await generate(folder);
    expect(await generate(folder)).toEqual(first);
    const other = await generate(await temporaryFolder());
    for (const name of Object.keys(first)) expect(other[name], name).not.toBe(first[name]);
  });

  test('give a node the passwords that the services are given', async () => {
    const folder = await temporaryFolder();
    const files = await generate(folder);
    const settings = loadSettings({ CHANCERY_HOME: folder, ...parseEnv(files['node.env']) });
    const password = (key) => new URL(settings[key]).password;
    expect(password('database.url')).toMatch(/^[0-9a-f]{48}$/);
    expect(files['postgres-password']).toBe(password('database.url'));
    expect(files['rabbitmq.conf']).toContain(`default_pass = ${password('broker.url')}\n`);
    expect(files['redis.conf']).toContain(`requirepass ${password('redis.url')}\n`);
  });

  test('complete the configuration of the balancer', async () => {
    const files = await generate(await temporaryFolder());
    const variables = [...(await read(deploy, 'compose.yaml')).matchAll(/^ +(LB_\w+): '?([^'\n]+)/gm)];
    const env = { ...parseEnv(files['haproxy.env']), ...Object.fromEntries(variables.map((match) => match.slice(1))) };
    const [haproxy] = requirePrograms('haproxy');
    expect(await run(haproxy, ['-c', '-f', installation.balancerConfiguration], env)).toMatchObject({
      code: 0,
      stderr: '',
    });
  });
});

describe('the standby', () => {
  test('HAProxy accepts its configuration', async () => {
    const env = { PG_BIND: '127.0.0.1:5433', PG_PRIMARY: '192.0.2.21:5432', PG_STANDBY: '192.0.2.22:5432' };
    const [haproxy] = requirePrograms('haproxy');
    expect(await run(haproxy, ['-c', '-f', '../haproxy/postgres.cfg'], env)).toMatchObject({ code: 0, stderr: '' });
  });

  test('a copy of a promoted server follows the new primary, and will wait for a standby of its own', async () => {
    const data = await temporaryFolder();
    const follow = () => run('sh', ['postgres/follow.sh', data, "host=new password='a b'"]);
    expect(await follow()).toMatchObject({ code: 1, stderr: expect.stringContaining('not a data folder') });
    await writeFile(join(data, 'PG_VERSION'), '18');
    const settings = "primary_conninfo = 'host=old'\nwork_mem = 8MB\nsynchronous_standby_names = ''\n";
    await writeFile(join(data, 'postgresql.auto.conf'), settings);
    expect(await run('sh', ['postgres/promote.sh', data])).toMatchObject({ code: 1 });

    expect(await follow()).toMatchObject({ code: 0 });
    expect(await readdir(data)).toContain('standby.signal');
    expect(await read(data, 'postgresql.auto.conf')).toBe(
      "work_mem = 8MB\nprimary_conninfo = 'host=new password=''a b'' application_name=chancery_standby'\n",
    );
  });
});

test('systemd accepts the units', async () => {
  const units = ['systemd/chancery.service', 'systemd/srv-chancery.mount'];
  const { code, stderr } = await run('systemd-analyze', ['verify', ...units]);
  expect(stderr).not.toContain('chancery');
  expect(code).toBe(0);
});

test.for(['Dockerfile', 'compose.yaml', 'generate-secrets.sh', 'systemd/chancery.service', 'systemd/chancery.env'])(
  '%s names only settings that exist',
  async (file) => {
    const named = (await read(deploy, file)).match(/CHANCERY_\w+/g);
    expect(Object.keys(SETTINGS).map(environmentName)).toEqual(expect.arrayContaining(named));
  },
);
