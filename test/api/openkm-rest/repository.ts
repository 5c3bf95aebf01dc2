import sharp from 'sharp';
import { expect } from 'vitest';
import type { Part } from './caller.js';
import { UUID } from './expected.js';
import type { Wire } from './wire.js';

export async function repository(wire: Wire): Promise<void> {
  const { beans, user, home } = wire;
  const folder = (name: string, path: string, changes: object) =>
    wire.bean(`GET repository/get${name}`, {}, 'folder', beans.folder(path, { author: 'system', ...changes }));
  await folder('RootFolder', '/okm:root', { permissions: 7, hasChildren: true });
  await folder('TemplatesFolder', '/okm:templates', { permissions: 7 });
  await folder('ThesaurusFolder', '/okm:thesaurus', { permissions: 7 });
  await folder('CategoriesFolder', '/okm:categories', { permissions: 7, hasChildren: true });
  for (const name of ['Trash', 'Personal', 'Mail']) {
    const base = `/okm:${name.toLowerCase()}`;
    await folder(`${name}Folder`, `${base}/${user}`, {});
    await folder(`${name}FolderBase`, base, {
      created: '1970-01-01T05:30:00.000+05:30',
      permissions: 1,
      hasChildren: true,
    });
    expect((await wire.read('GET folder/getChildren', { fldId: base })).folder.path).toBe(`${base}/${user}`);
  }

  const nodeId = await wire.text(
    'GET repository/getNodeUuid',
    { query: { nodePath: await wire.newFolder('gone') } },
    UUID,
  );
  await wire.text(`GET repository/getNodePath/${nodeId}`, {}, `${home}/gone`);
  await wire.none('DELETE folder/delete', { query: { fldId: nodeId } });
  await wire.plain('GET repository/hasNode', { query: { nodeId } }, true);
  await wire.none('DELETE repository/purgeTrash');
  await wire.plain('GET repository/hasNode', { query: { nodeId } }, false);
  await wire.text('GET repository/getUpdateMessage', {}, '');
  await wire.text('GET repository/getRepositoryUuid', {}, UUID);
  const version = { build: 'chancery', extension: 'Community', maintenance: 13, major: 6, minor: 3 };
  await wire.bean('GET repository/getAppVersion', {}, 'appVersion', version);
  const limit = { key: 'max.file.size', type: 'long', value: 3_000_000 };
  await wire.bean('GET repository/getConfiguration', { query: { key: limit.key } }, 'configuration', limit);
  await wire.fails('GET repository/getConfiguration', { query: { key: 'mail.from' } }, /^AccessDeniedException: /);
  await wire.fails('GET repository/getConfiguration', { as: 'admin', query: { key: 'database.url' } }, /is secret/);

  for (const name of ['executeScript', 'executeSqlQuery', 'executeHqlQuery']) {
    const refusal = new RegExp(`^AccessDeniedException: Chancery does not offer ${name}\\. .*/api/v1\\.$`);
    await wire.fails(`POST repository/${name}`, { as: 'admin', parts: [['query', 'SELECT 1']] }, refusal);
    wire.proven.add(`POST repository/${name}`);
  }
}

export async function conversions(wire: Wire): Promise<void> {
  const converted = async (line: string, parts: Part[], type: string, name: string) => {
    const { status, headers, bytes, text } = await wire.ask(line, { parts });
    expect([status, headers['content-type'], headers['content-disposition']], text).toEqual([
      200,
      type,
      `attachment; filename="${name}"`,
    ]);
    wire.proven.add(line);
    return bytes;
  };
  const pdf = await converted(
    'POST conversion/doc2pdf',
    [['content', 'Rent', 'a.b.txt']],
    'application/pdf',
    'a.b.pdf',
  );
  expect(pdf.toString('latin1')).toMatch(/^%PDF-.*%%EOF\s*$/s);

  const png = await sharp({ create: { width: 30, height: 20, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  const picture = (params: string): Part[] => [
    ['content', png, 'red.png'],
    ['dstMimeType', 'image/jpeg'],
    ['params', params],
  ];
  const jpeg = await converted(
    'POST conversion/imageConvert',
    picture('${fileIn} ${fileOut}'),
    'application/octet-stream',
    'red.jpg',
  );
  expect(await sharp(jpeg).metadata()).toMatchObject({ format: 'jpeg', width: 30, height: 20 });
  await wire.fails(
    'POST conversion/imageConvert',
    { parts: picture('-resize 50%') },
    /^ConversionException: Chancery takes no ImageMagick/,
  );
}
