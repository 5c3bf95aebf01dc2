// Builds apps/web into dist/web. A node may be serving from there, so the page is replaced after its assets.
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const TARGET = 'dist/web';
const ASSETS = join(TARGET, 'assets');
/** A page that is open still asks for the assets of its own build. */
const KEEP_FORMER_MS = 600_000;

function replaceFile(name, content) {
  const draft = join(TARGET, '.draft');
  writeFileSync(draft, content);
  renameSync(draft, join(TARGET, name));
}

// Tests run with another value, which would select React's development build.
process.env.NODE_ENV = 'production';
const { output } = await build({ configFile: 'apps/web/vite.config.ts', logLevel: 'error', build: { write: false } });
const page = output.find(({ fileName }) => fileName === 'index.html');
mkdirSync(ASSETS, { recursive: true });
for (const { fileName, code, source = code } of output.filter((file) => file !== page)) {
  replaceFile(fileName, source);
  replaceFile(`${fileName}.gz`, gzipSync(source, { level: 9 }));
}
replaceFile(page.fileName, page.source);
for (const path of readdirSync(ASSETS).map((name) => join(ASSETS, name)))
  if (Date.now() - statSync(path).mtimeMs > KEEP_FORMER_MS) rmSync(path);
