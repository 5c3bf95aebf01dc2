import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ADMIN_PASSWORD, chancery, client, folderWith, startNode } from '../support/index.js';
import { serve } from '../support/stand-in.js';

let node, api;
beforeAll(async () => {
  node = await startNode();
  api = client(node.url);
});

const run = (args, env = {}) => chancery(args, { CHANCERY_URL: node.url, CHANCERY_PASSWORD: ADMIN_PASSWORD, ...env });
const item = async (path) => (await api.get(`/paths/${encodeURI(path)}`).expect(200)).body;
const found = async (q) => (await api.get('/search').query({ q }).expect(200)).body.hits.map((hit) => hit.item.path);

/** The node behind a faulty line. `faultOf` picks "answer" to lose one after the work is done, or "request". */
async function overFaultyLine(faultOf) {
  const { url } = await serve((incoming, response) => {
    const fault = faultOf(incoming);
    if (fault === 'request') return incoming.socket.destroy();
    const { method, headers } = incoming;
    const outgoing = request(node.url + incoming.url, { method, headers }, (answer) => {
      if (fault === 'answer') answer.resume().on('end', () => incoming.socket.destroy());
      else answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    return incoming.pipe(outgoing.on('error', () => incoming.socket.destroy()));
  });
  return { CHANCERY_URL: url };
}

describe('import', () => {
  test('copies a tree, ends when it is searchable, and then sends only what changed', async () => {
    const source = await folderWith({
      'notes/100% #1?.txt': 'marmalade',
      'notes/Müller.json': '{ "not": json',
      'long.txt': `${'filler words '.repeat(100_000)} zeppelin`,
      'letter.eml': 'From: a@example.org\r\nTo: b@example.org\r\nSubject: Hello\r\n\r\nquince\r\n',
      empty: '',
    });
    await mkdir(join(source, 'hollow'));
    const again = () => run(['import', source, '--to', '/In/Tree']);
    expect(await again()).toMatchObject({ code: 0, stdout: expect.stringContaining('5 added') });
    expect(await found('zeppelin')).toEqual(['/In/Tree/long.txt']);
    expect(await found('quince')).toEqual(['/In/Tree/letter.eml']);
    expect(await found('marmalade')).toEqual(['/In/Tree/notes/100% #1?.txt']);
    expect(await item('In/Tree/hollow')).toMatchObject({ type: 'folder' });

    await writeFile(join(source, 'empty'), 'no longer');
    expect((await again()).stdout).toContain('0 added, 1 updated, 4 unchanged, 0 not imported');
  });

  test('keeps both of two names that differ only in case', async () => {
    const source = await folderWith({ 'Dir/x': '1', 'dir/x': '2', 'a.txt': 'twin small', 'A.txt': 'twin capital' });
    const again = () => run(['import', source, '--to', '/Twins']);
    expect(await again()).toMatchObject({ code: 0, stderr: expect.stringContaining('a.txt is "a (18b7cb).txt"') });
    expect(await found('twin small')).toEqual(['/Twins/a (18b7cb).txt']);
    expect(await found('twin capital')).toEqual(['/Twins/A.txt']);
    expect((await again()).stdout).toContain('4 unchanged');
  });

  test('names what it leaves out, and imports the rest', async () => {
    await api.put('/files/Mixed/clash/inner.txt').send('x').expect(201);
    const source = await folderWith({ clash: 'a file here', 'line\nbreak': 'x', 'fine.txt': 'x' });
    await symlink('fine.txt', join(source, 'link'));
    const { code, stdout, stderr } = await run(['import', source, '--to', '/Mixed']);
    expect(code).toBe(1);
    expect(stdout).toContain('1 added, 0 updated, 0 unchanged, 3 not imported');
    for (const label of ['clash', 'line\\u000abreak', 'link']) expect(stderr).toContain(`Not imported: ${label}: `);
  });

  test('a write whose answer is lost takes effect once', async () => {
    const seen = new Set();
    const line = await overFaultyLine(({ method, url, headers }) => {
      const write = `${url} ${headers['content-length']}`;
      return method !== 'GET' && !seen.has(write) && seen.add(write) && 'answer';
    });
    const source = await folderWith({ 'inner/once.txt': 'x' });
    expect(await run(['import', source, '--to', '/Lost'], line)).toMatchObject({ code: 0, stderr: '' });
    expect(seen.size).toBe(3);
    expect(await item('Lost/inner/once.txt')).toMatchObject({ version: '1.0' });
  });

  test('stops when the server is gone, and resumes', async () => {
    let batches = 0;
    const line = await overFaultyLine(({ url }) => (batches += Number(url.endsWith('/batches'))) > 1 && 'request');
    const args = ['import', await folderWith({ a: '1', b: '2', 'in/c': '3', 'in/d': '4' }), '--to', '/Cut'];
    const cut = await run([...args, '--retry-for', '0'], line);
    expect(cut).toMatchObject({ code: 1, stderr: expect.stringContaining('Run the same command to resume') });
    expect((await run(args)).stdout).toContain('2 added, 0 updated, 2 unchanged');
  });
});

test('search prints paths, snippets and the total', async () => {
  for (const name of ['one', 'two']) await api.put(`/files/Found/${name}.txt`).send('the old\nwindmill').expect(201);
  const { stdout } = await run(['search', 'old', 'windm*', '--limit', '1']);
  expect(stdout).toMatch(/^\/Found\/(one|two)\.txt\n {4}the old windmill\n.*\b2 hits/);
  expect(JSON.parse((await run(['search', 'windmill', '--json'])).stdout).total).toBe(2);
});

test('status lists the nodes', async () => {
  expect((await run(['status'])).stdout).toMatch(/^NODE .*\n\S+ +up .*\n1 of 1 node up/);
});

test('a mistake is named, without a stack trace', async () => {
  const stranger = await serve((_request, response) => response.end('{}'));
  const gone = await serve(() => undefined);
  gone.close();
  const mistakes = [
    [['status'], { CHANCERY_PASSWORD: 'wrong' }, 'Cannot sign in as admin'],
    [['status'], { CHANCERY_URL: 'localhost:1' }, 'must be an address'],
    [['status'], { CHANCERY_URL: stranger.url }, 'not as Chancery does'],
    [['status'], { CHANCERY_URL: gone.url }, 'No answer from'],
    [['import', join(node.home, 'absent')], {}, 'Cannot read the folder'],
    [['import', node.home, '--time-zone', 'Mars/Olympus'], {}, '--time-zone must name'],
    [['import', await folderWith({}), '--to', '/okm:personal/nobody'], {}, 'a user who exists'],
    [['export', node.home], {}, 'is not empty'],
  ];
  const outcomes = await Promise.all(mistakes.map(([args, env]) => run(args, env)));
  for (const [index, { code, stderr }] of outcomes.entries()) {
    const message = mistakes[index][2];
    expect({ code, lines: stderr.trim().split('\n') }).toEqual({ code: 1, lines: [expect.stringContaining(message)] });
  }
});
