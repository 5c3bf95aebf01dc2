import { existsSync } from 'node:fs';
import { cp, mkdir, readFile, rm, symlink, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Program, temporaryFolder } from '../test/support/index.js';
import { root } from './run-program.js';

/** Reading Node's types would take most of each build. */
const WITHOUT_LIBRARIES = { compilerOptions: { lib: ['es5'], types: [], rootDir: '.' }, include: ['libs'] };

/** The project's build, on sources of the test's own. */
async function project(sources) {
  const folder = await temporaryFolder();
  for (const name of ['scripts', 'package.json', 'package-lock.json', 'tsconfig.build.json'])
    await cp(join(root, name), join(folder, name), { recursive: true });
  await symlink(join(root, 'node_modules'), join(folder, 'node_modules'));
  const path = (name) => join(folder, name);
  await writeFile(path('tsconfig.json'), JSON.stringify(WITHOUT_LIBRARIES));
  for (const name of ['libs', 'dist']) await mkdir(path(name));
  for (const [name, text] of Object.entries(sources)) await writeFile(path(`libs/${name}`), text);
  return { path, build: () => new Program(process.execPath, [path('scripts/build.js')]).ended };
}

test('of several builds at once one does the work, and a type error does not stop it', async () => {
  const { path, build } = await project({ 'a.ts': "export const a: number = 'text';" });
  const outcomes = await Promise.all([build(), build(), build()]);
  expect(outcomes.map(({ code }) => code)).toEqual([0, 0, 0]);
  expect(outcomes.map(({ stderr }) => stderr).join('')).toBe('Building…\n');
  expect(await readFile(path('dist/libs/a.js'), 'utf8')).toContain("a = 'text'");
});

test('a syntax error is named, and the next build follows the sources', async () => {
  const { path, build } = await project({ 'a.ts': 'export const a = 1;', 'b.ts': 'export const b = 1;' });
  await build();
  await writeFile(path('libs/a.ts'), 'export const = ;');
  expect(await build()).toMatchObject({ code: 1, stderr: expect.stringContaining('libs/a.ts(1,') });

  await writeFile(path('libs/a.ts'), 'export const a = 2;');
  await rm(path('libs/b.ts'));
  expect(await build()).toMatchObject({ code: 0 });
  expect(await readFile(path('dist/libs/a.js'), 'utf8')).toContain('a = 2');
  expect(existsSync(path('dist/libs/b.js'))).toBe(false);
});

test('a lock from before a power cut is taken over, though its pid is in use again', async () => {
  const { path, build } = await project({ 'a.ts': 'export {};' });
  await writeFile(path('dist/.lock'), String(process.pid));
  await utimes(path('dist/.lock'), 0, Date.now() / 1000 - 60);
  expect(await build()).toMatchObject({ code: 0 });
  expect(existsSync(path('dist/libs/a.js'))).toBe(true);
});
