import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadSettings } from './settings-loader.js';
import { SETTINGS } from './settings-schema.js';

const home = mkdtempSync(join(tmpdir(), 'chancery-settings-'));
afterAll(() => rmSync(home, { recursive: true }));

function load(content, environment = {}) {
  writeFileSync(join(home, 'chancery.properties'), content);
  return loadSettings({ CHANCERY_HOME: home, ...environment });
}

const FILE = '# Cluster\r\nCluster.Enabled = TRUE \r\ncluster.node: Master\r\nrepository.cache.home=/mnt/Büro\r\n';

test.each([
  ['UTF-8', Buffer.from(FILE)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${FILE}`)],
  ['Latin-1', Buffer.from(FILE, 'latin1')],
  ['UTF-16', Buffer.from(`\uFEFF${FILE}`, 'utf16le')],
  ['UTF-16, big-endian', Buffer.from(`\uFEFF${FILE}`, 'utf16le').swap16()],
])('a file saved as %s gives the same settings', (_, bytes) => {
  expect(load(bytes)).toMatchObject({
    'cluster.enabled': true,
    'cluster.node': 'master',
    'repository.cache.home': '/mnt/Büro',
  });
});

test('the environment wins over the file', () => {
  expect(load('port=1', { CHANCERY_PORT: '2' }).port).toBe(2);
});

test('a fault names the key and where it was set, but never a value', () => {
  expect(() => load('prot=1')).toThrow(/chancery.properties sets "prot"/);
  expect(() => load('cluster.enabled=true cluster.node=master')).toThrow(/cluster.enabled: must be true or false/);
  expect(() => load('', { CHANCERY_DATABASE_URL: 'mysql://a:secret@b' })).toThrow(
    /^(?!.*secret).*CHANCERY_DATABASE_URL/,
  );
});

test('docs/settings.md is what the schema gives; `npx vitest run libs/platform -u` rewrites it', async () => {
  const table = (runtime) =>
    Object.entries(SETTINGS)
      .filter(([, setting]) => Boolean(setting.runtime) === runtime)
      .map(([key, { default: value, about, secret }]) => {
        return `| \`${key}\` | ${value === undefined ? '' : `\`${value}\``} | ${about}${secret ? ' Never shown.' : ''} |`;
      })
      .join('\n');
  await expect(`<!-- Generated from libs/platform/settings-schema.ts by \`npx vitest run libs/platform -u\`. -->

# Settings

A node reads \`chancery.properties\` in its home folder, with one \`key=value\` on each line, and then the environment,
which wins. There \`cluster.node\` is spelt \`CHANCERY_CLUSTER_NODE\`. An unknown key in the file, or a bad value, stops
the node with a message that names it.

## Read at start-up

| Key | Default | Meaning |
|---|---|---|
${table(false)}

## Changed at run time

\`PATCH /api/v1/settings\` stores these in the database, where they override the file and the environment on all nodes.
\`null\` removes the override.

| Key | Default | Meaning |
|---|---|---|
${table(true)}
`).toMatchFileSnapshot('../../docs/settings.md');
});
