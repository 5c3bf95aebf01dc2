import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { temporaryFolder } from '../../test/support/cleanup.js';
import { ConversionError } from './index.js';
import { pdfOf } from './testing/fixtures.js';
import { workbench } from './testing/workbench.js';

const [WORD, EXCEL, RTF] = ['application/msword', 'application/vnd.ms-excel', 'application/rtf'];

afterEach(() => void vi.unstubAllEnvs());

/** Puts a LibreOffice on the PATH that has only Writer, and runs `script`. */
async function installOffice(script: string): Promise<void> {
  const root = await temporaryFolder();
  for (const file of ['program/soffice', 'share/registry/main.xcd', 'share/registry/writer.xcd']) {
    await mkdir(dirname(join(root, file)), { recursive: true });
    await writeFile(join(root, file), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  vi.stubEnv('PATH', join(root, 'program'));
}

describe('routes', () => {
  it('lead Office files to a text preview without LibreOffice, and say how to get more', async () => {
    vi.stubEnv('PATH', '');
    const { workers, store, png } = await workbench();
    const types = ['Application/PDF', 'image/tiff', WORD, 'text/csv; charset=utf-8', 'message/rfc822', 'audio/mpeg'];
    expect(types.map((type) => workers.route(type))).toEqual(['direct', 'direct', 'text', 'text', 'text', 'none']);
    expect(workers.noticeFor(WORD)).toContain('libreoffice-writer');
    expect(workers.noticeFor('text/csv')).toBeUndefined();
    await expect(png(await store('x', WORD))).rejects.toMatchObject({ kind: 'unsupported' });
  });

  it('follow the programs of LibreOffice that are installed', async () => {
    await installOffice('');
    const { workers } = await workbench();
    expect([workers.route(WORD), workers.route(EXCEL)]).toEqual(['office', 'text']);
    expect(workers.noticeFor(EXCEL)).toContain('libreoffice-calc');
  });
});

describe('failures', () => {
  it('stop a LibreOffice that hangs, and leave no file behind', async () => {
    await installOffice('exec /bin/sleep 30');
    const { workers, store, newPath } = await workbench({ officeTimeoutMs: 300 });
    const [source, output, scratch] = [await store('{\\rtf1 a}', RTF), newPath(), await temporaryFolder()];
    vi.stubEnv('TMPDIR', scratch);
    await expect(workers.convert(source, { format: 'pdf' }, output)).rejects.toThrow('did not finish in 0.3 s');
    expect([existsSync(output), await readdir(scratch)]).toEqual([false, []]);
  });

  it('name a width or a size that is over its limit', async () => {
    const { store, png } = await workbench({ maxBytes: 100 });
    const source = await store(await pdfOf(() => {}));
    for (const width of [0, 1.5, NaN, 10_001]) await expect(png(source, 1, width)).rejects.toThrow('from 1 to 10,000');
    await expect(png(source)).rejects.toThrow('bytes; the limit is 100');
  });

  it('do not blame the file for a missing path or a shutdown', async () => {
    const { workers, store, png, newPath } = await workbench();
    const source = await store(await pdfOf(() => {}));
    await expect(png({ ...source, path: newPath() })).rejects.toMatchObject({ code: 'ENOENT' });
    await workers.close();
    await expect(png(source)).rejects.not.toBeInstanceOf(ConversionError);
  });
});
