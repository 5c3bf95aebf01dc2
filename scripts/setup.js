// Makes a clone runnable. This runs before anything is installed, so it uses nothing but Node.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { withLock } from './lock.js';
import { root, run, runStep } from './run-program.js';

const SOURCE_FOLDERS = ['apps/cli', 'apps/node', 'libs', 'test/bench', 'test/chaos'];
const BUILD_INPUTS = ['package-lock.json', 'tsconfig.json', 'tsconfig.build.json'];
const INSTALL_OPTIONS =
  '--no-save --include=dev --include=optional --no-audit --no-fund --no-update-notifier --loglevel=error';
const dist = join(root, 'dist');
const fingerprintFile = join(dist, '.sources');

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true }).map((path) => join(folder, path));
}

function isInstalled() {
  const record = join(root, 'node_modules/.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson(join(root, 'package-lock.json')).packages).every(([path, wanted]) =>
    installed[path] ? installed[path].version === wanted.version : path === '' || wanted.optional,
  );
}

function sourceFingerprint() {
  const sources = SOURCE_FOLDERS.flatMap((folder) => filesUnder(join(root, folder))).filter(
    (path) => /\.(tsx?|json)$/.test(path) && !/\.test\.ts$|\/testing\//.test(relative(root, path)),
  );
  return fingerprintOf([...BUILD_INPUTS.map((name) => join(root, name)), ...sources.sort()]);
}

function fingerprintOf(paths) {
  const hash = createHash('sha256');
  for (const path of paths) if (existsSync(path)) hash.update(`${relative(root, path)}\0`).update(readFileSync(path));
  return hash.digest('hex');
}

/** tsc never removes the output of a source that is gone. */
function removeOrphans() {
  for (const map of filesUnder(dist).filter((path) => path.endsWith('.js.map'))) {
    if (readJson(map).sources.some((source) => existsSync(resolve(dirname(map), source)))) continue;
    rmSync(map.replace(/\.map$/, ''), { force: true });
    rmSync(map);
  }
}

const isBuiltFrom = (fingerprint, file = fingerprintFile) =>
  existsSync(file) && readFileSync(file, 'utf8') === fingerprint;

/** Brings dist/ in line with the sources, unless it is. */
export async function build() {
  if (isBuiltFrom(sourceFingerprint())) return;
  await withLock(join(dist, '.lock'), async () => {
    const fingerprint = sourceFingerprint();
    if (isBuiltFrom(fingerprint)) return;
    rmSync(fingerprintFile, { force: true });
    removeOrphans();
    await runStep('Building', process.execPath, ['scripts/compile.js']);
    writeFileSync(fingerprintFile, fingerprint);
  });
}

/** The same for dist/web. The server works without it, so a failure is only reported unless it is `required`. */
export async function buildWeb({ required = process.env.CI === 'true' } = {}) {
  const sources = filesUnder(join(root, 'apps/web')).filter((path) => /(?<!\.test)\.(tsx?|css|html|svg)$/.test(path));
  const fingerprint = fingerprintOf([join(root, 'package-lock.json'), ...sources.sort()]);
  const file = join(dist, 'web/.sources');
  if (sources.length === 0 || isBuiltFrom(fingerprint, file)) return;
  await withLock(join(dist, '.web-lock'), async () => {
    if (isBuiltFrom(fingerprint, file)) return;
    console.error('Building the web interface…');
    const status = await run(process.execPath, ['scripts/compile-web.js'], { stdio: ['ignore', 2, 2] });
    if (status === 0) writeFileSync(file, fingerprint);
    else if (required) throw new Error('Building the web interface failed.');
    else console.error('Building the web interface failed. The API works without it.');
  });
}

export async function install() {
  if (isInstalled()) return;
  await withLock(join(root, '.cache/install.lock'), async () => {
    if (!isInstalled()) await runStep('Installing packages', 'npm', ['install', ...INSTALL_OPTIONS.split(' ')]);
  });
}

export async function setUp() {
  await install();
  await build();
  await buildWeb();
}
