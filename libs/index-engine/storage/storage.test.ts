import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SearchIndex } from '../index.js';
import { find, indexOf, item, temporaryFolder } from '../testing/fixtures.js';

const segmentFiles = async (folder: string) => (await readdir(folder)).filter((name) => name.endsWith('.segment'));
const bystanders = Array.from({ length: 9 }, (_, n) => item(`other${n}`, 'plain'));

it('saves and digests the state at the call while changes go on', async () => {
  const folder = await temporaryFolder();
  const index = await indexOf(item('a', 'first'), item('b', 'the leases'));
  const [digest, saving] = [index.digest(), index.save(folder, { applied: 7, note: 'a\nb' })];
  index.remove('b');
  await index.put(item('a', 'second'));
  await saving;
  const loaded = await SearchIndex.load(folder);
  expect(loaded.meta).toEqual({ applied: 7, note: 'a\nb' });
  expect(await loaded.index.digest()).toBe(await digest);
  expect(find(loaded.index, 'first OR lease').sort()).toEqual(['a', 'b']);
});

it('writes only new segments, also after a load, and clears away what a crash left', async () => {
  const folder = await temporaryFolder();
  await (await indexOf(...bystanders)).save(folder, 1);
  const [first] = await segmentFiles(folder);
  await writeFile(join(folder, `${crypto.randomUUID()}.segment`), 'half written');
  await writeFile(join(folder, 'unrelated'), '');
  const { index } = await SearchIndex.load(folder);
  await index.put(item('other1', 'changed'));
  await index.save(folder, 2);
  expect(await segmentFiles(folder)).toHaveLength(2);
  expect(await readdir(folder)).toEqual(expect.arrayContaining([first, 'unrelated']));
});

it('refuses every missing, cut or changed file', async () => {
  const folder = await temporaryFolder();
  await (await indexOf(item('a', 'text'))).save(folder, null);
  for (const name of await readdir(folder)) {
    const path = join(folder, name);
    const whole = await readFile(path);
    const damaged = [whole.subarray(0, 0), whole.subarray(0, -1)];
    for (let at = 0; at < whole.length; at += 3) damaged.push(Buffer.from(whole).fill(whole[at] ^ 1, at, at + 1));
    for (const bytes of damaged) {
      await writeFile(path, bytes);
      await expect(SearchIndex.load(folder)).rejects.toThrow(path);
    }
    await rm(path);
    await expect(SearchIndex.load(folder)).rejects.toThrow(path);
    await writeFile(path, whole);
  }
});

it('writes a segment again whose file was cut short, and saves again after a failure', async () => {
  const folder = await temporaryFolder();
  const index = await indexOf(item('a', 'text'));
  await index.save(folder, null);
  await writeFile(join(folder, (await segmentFiles(folder))[0]), '');
  await expect(index.save(join(folder, 'manifest', 'below'), null)).rejects.toThrow('ENOTDIR');
  await index.save(folder, null);
  expect(find((await SearchIndex.load(folder)).index, 'text')).toEqual(['a']);
});

it('leaves nothing of a removed item in a compact save', async () => {
  const folder = await temporaryFolder();
  const secret = { parentId: 'zzparent', permissions: 'zzset', text: { zzfield: 'zzword' }, tags: { type: ['zztag'] } };
  const index = await indexOf(item('zzid', '', secret), ...bystanders);
  const holdsSecret = async () => {
    const files = await Promise.all((await readdir(folder)).map((name) => readFile(join(folder, name))));
    return Buffer.concat(files).includes(Buffer.from('zz', 'utf16le'));
  };
  await index.save(folder, null);
  index.remove('zzid');
  await index.save(folder, null);
  expect(await holdsSecret()).toBe(true);
  await index.save(folder, null, { compact: true });
  expect(await holdsSecret()).toBe(false);
  expect(await (await SearchIndex.load(folder)).index.digest()).toBe(await index.digest());

  // Nor in a later, plain save, which keeps the compacted file.
  const files = await segmentFiles(folder);
  index.remove('other4');
  await index.save(folder, null);
  expect(await holdsSecret()).toBe(false);
  expect(await segmentFiles(folder)).toEqual(files);
  const { index: loaded } = await SearchIndex.load(folder);
  expect(await loaded.digest()).toBe(await index.digest());
  loaded.remove('other7');
  await loaded.save(folder, null);
  expect(await (await SearchIndex.load(folder)).index.digest()).toBe(await loaded.digest());
});
