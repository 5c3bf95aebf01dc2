import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { run } from './run-program.js';

/**
 * The Debian packages that tests and benchmarks need.
 * `provides` is a program or an absolute path that shows the package is there.
 * `test` lists the suites that cannot run without it; `bench` marks what `npm run bench` needs.
 */
const PACKAGES = [
  { name: 'rabbitmq-server', provides: 'rabbitmq-server', test: ['test/cluster/**', 'test/browser/journey.test.ts'] },
  { name: 'redis-server', provides: 'redis-server', test: ['test/cluster/**', 'test/browser/journey.test.ts'] },
  { name: 'haproxy', provides: 'haproxy', test: ['test/cluster/**', 'test/browser/journey.test.ts'] },
  { name: 'chromium', provides: 'chromium', test: ['test/browser/**'] },
  { name: 'openssl', provides: 'openssl', test: ['test/cluster/balancer.test.ts'] },
  { name: 'litmus', provides: 'litmus', test: ['test/cluster/freshness.test.ts'] },
  { name: 'docker-compose', provides: 'docker-compose', test: ['test/cluster/deploy.test.ts'] },
  { name: 'systemd', provides: 'systemd-analyze', test: ['test/cluster/deploy.test.ts'] },
  { name: 'libreoffice-writer-nogui', provides: 'soffice', test: ['libs/converters/office/**'] },
  { name: 'tesseract-ocr', provides: 'tesseract', test: ['libs/extractors/ocr/system-tesseract.test.ts'] },
  {
    name: 'tesseract-ocr-deu',
    provides: '/usr/share/tesseract-ocr/5/tessdata/deu.traineddata',
    test: ['libs/extractors/ocr/system-tesseract.test.ts'],
  },
  { name: 'clamav', provides: 'clamscan', test: ['libs/antivirus/clamav.test.ts'] },
  { name: 'default-jdk-headless', provides: 'javac', bench: true },
  { name: 'liblucene8-java', provides: '/usr/share/maven-repo/org/apache/lucene/lucene-core/8.x', bench: true },
  { name: 'dict-gcide', provides: '/usr/share/dictd/gcide.dict.dz', bench: true },
  { name: 'linux-doc-6.1', provides: '/usr/share/doc/linux-doc-6.1/html/_sources', bench: true },
  { name: 'poppler-utils', provides: 'pdftotext', bench: true },
  { name: 'wrk', provides: 'wrk', bench: true },
];

const SERVICE_POLICY = '/usr/sbin/policy-rc.d';

function isPresent({ provides }) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.some((folder) => existsSync(resolve(folder, provides)));
}

/** @param {'test' | 'bench'} purpose */
export const missingPackages = (purpose) => PACKAGES.filter((each) => each[purpose] && !isPresent(each));

/** Debian starts a server as soon as it is installed, unless this policy forbids it. The tests run their own. */
async function withoutStartingServices(action) {
  if (existsSync(SERVICE_POLICY)) return action();
  const removePolicy = () => rmSync(SERVICE_POLICY, { force: true });
  writeFileSync(SERVICE_POLICY, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  process.once('exit', removePolicy);
  return action().finally(removePolicy);
}

/** Installs what is missing, when we are root on a system with apt. */
export async function installMissingPackages(purpose) {
  const names = missingPackages(purpose).map(({ name }) => name);
  if (names.length === 0 || process.getuid?.() !== 0 || !isPresent({ provides: 'apt-get' })) return;
  console.error(`Installing Debian packages: ${names.join(' ')}`);
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }, stdio: ['ignore', 2, 2] };
  const apt = (...args) => run('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=300', ...args], options);
  await apt('update');
  await withoutStartingServices(() => apt('install', '--yes', '--no-install-recommends', ...names));
}
