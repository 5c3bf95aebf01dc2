// Installs Chancery outside the clone, from `npm pack` and from the clone's git URL, and uses it as a newcomer would.
// It needs the npm registry and takes minutes, so `npm test` leaves it out. Usage: node scripts/check-package.js [pack] [git]
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { root } from './run-program.js';

const PASSWORD = 'a password for this check';
const START_MS = 300_000;
const NOBODY = 65_534;
const PDF = readFileSync(join(root, 'libs/extractors/testing/fixtures/letter.pdf'));
const TYPED_PLUGIN = `
import { EVENTS, type Plugin } from 'chancery/plugin';
export default { kind: 'rest', name: 'events', handle: async () => ({ events: EVENTS }) } satisfies Plugin;
// @ts-expect-error There is no such kind.
export const wrong: Plugin = { kind: 'none', name: 'wrong' };
`;

/** Root installs, and a user who cannot write to the package runs it. */
const account = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
const scratch = mkdtempSync(join(tmpdir(), 'chancery-package-'));
chmodSync(scratch, 0o755);

const run = (command, args, options) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], ...options });

const SOURCES = {
  pack() {
    run('npm', ['pack', '--loglevel=error', '--pack-destination', scratch], { cwd: root });
    return join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith('.tgz')),
    );
  },
  git: () =>
    `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${run('git', ['rev-parse', 'HEAD'], { cwd: root }).trim()}`,
};

function install(source) {
  const project = join(scratch, source);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', SOURCES[source]()], { cwd: project });
  return project;
}

function checkPluginApi(project) {
  writeFileSync(join(project, 'plugin.ts'), TYPED_PLUGIN);
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2023', 'plugin.ts'];
  run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...options], {
    cwd: project,
    stdio: 'inherit',
  });
  run(process.execPath, ['plugin.js'], { cwd: project, ...account });
}

async function use(url, chancery) {
  const page = await (await fetch(url)).text();
  const script = await fetch(new URL(/<script[^>]+src="([^"]+)"/.exec(page)[1], url));
  assert.match(script.headers.get('content-type'), /javascript/);
  await script.arrayBuffer();

  const api = async (path, options) => {
    const headers = { authorization: `Basic ${btoa(`admin:${PASSWORD}`)}` };
    const response = await fetch(`${url}/api/v1${path}`, { headers, ...options });
    assert.ok(response.ok, `${path} answered ${response.status}`);
    return response;
  };
  const item = await (await api('/files/Post/scan.pdf?wait=indexed', { method: 'PUT', body: PDF })).json();
  const [word] = (await (await api(`/items/${item.id}/text`)).text()).match(/[a-z]{7,}/);
  assert.match(chancery('search', word), /\/Post\/scan\.pdf/);
  await (await api(`/items/${item.id}/thumbnail`)).arrayBuffer();
  chancery('backup', 'backup');
  chancery('verify');
}

async function checkLauncher(project, args) {
  const cwd = join(project, args[0]);
  mkdirSync(cwd);
  if (account.uid) chownSync(cwd, account.uid, account.gid);
  const passwords = { CHANCERY_ADMIN_PASSWORD: PASSWORD, CHANCERY_PASSWORD: PASSWORD };
  const options = { cwd, env: { PATH: process.env.PATH, HOME: cwd, CHANCERY_PORT: '0', ...passwords }, ...account };
  const command = join(project, 'node_modules/.bin/chancery');
  const launcher = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(launcher, 'close');
  let output = '';
  launcher.stdout.on('data', (chunk) => (output += chunk));
  try {
    for (const deadline = Date.now() + START_MS; !/ready at \S+\n/.test(output); await sleep(200))
      assert.ok(launcher.exitCode === null && Date.now() < deadline, `It did not start:\n${output}`);
    await use(/ready at (\S+)/.exec(output)[1], (...words) => run(command, words, options));
  } finally {
    launcher.kill();
    await ended;
  }
  assert.equal(launcher.exitCode, 0);
}

try {
  for (const source of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
    assert.ok(Object.hasOwn(SOURCES, source), `"${source}" is neither pack nor git.`);
    const project = install(source);
    checkPluginApi(project);
    console.log(`${source}: chancery/plugin imports, and has types`);
    for (const args of [['start'], ['cluster', '--nodes', '2']]) {
      await checkLauncher(project, args);
      console.log(`${source}: chancery ${args.join(' ')} works`);
    }
  }
  rmSync(scratch, { recursive: true });
} catch (error) {
  console.error(`What was installed is left in ${scratch}`);
  throw error;
}
