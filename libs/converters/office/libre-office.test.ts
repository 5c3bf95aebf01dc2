import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { TextReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import CFB from 'cfb';
import { expect, it } from 'vitest';
import { plain } from '../testing/fixtures.js';
import { pictureServer, workbench } from '../testing/workbench.js';

const ODT = 'application/vnd.oasis.opendocument.text';
const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
const { workers, store, convert, textOf } = await workbench();

async function odtOf(body: string): Promise<Buffer> {
  const namespace = (name: string, urn = name): string =>
    `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${urn}:1.0"`;
  const namespaces = [
    namespace('office'),
    namespace('text'),
    namespace('draw', 'drawing'),
    namespace('svg', 'svg-compatible'),
  ];
  const files = {
    mimetype: ODT,
    'META-INF/manifest.xml': `<manifest:manifest ${namespace('manifest')}>
      <manifest:file-entry manifest:full-path="/" manifest:media-type="${ODT}"/>
      <manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/></manifest:manifest>`,
    'content.xml': `<office:document-content ${namespaces.join(' ')} xmlns:xlink="http://www.w3.org/1999/xlink">
      <office:body><office:text>${body}</office:text></office:body></office:document-content>`,
  };
  const zip = new ZipWriter(new Uint8ArrayWriter(), {
    level: 0,
    dataDescriptor: false,
    useWebWorkers: false,
    lastModDate: new Date(2020, 0, 1),
    extendedTimestamp: false,
  });
  for (const [name, text] of Object.entries(files)) await zip.add(name, new TextReader(text));
  return Buffer.from(await zip.close());
}

it('makes PDF/A with real text and the pages of the document', async () => {
  const bytes = await convert(await store("{\\rtf1\\ansi Gr\\'fc\\'dfe\\page Second}", 'application/rtf'), {
    format: 'pdfa',
  });
  expect(String(bytes)).toContain('<pdfaid:part>1<');
  const pdf = await store(bytes);
  expect([await workers.pageCount(pdf), await textOf(pdf), await textOf(pdf, 2)]).toEqual([2, 'Grüße', 'Second']);
});

it('follows no link in a document', async () => {
  const picture = await plain(123, 45, 'red').png().toBuffer();
  const server = await pictureServer(picture);
  const [pictureFile, textFile] = [await store(picture), await store('Linked')].map(
    ({ path }) => pathToFileURL(path).href,
  );
  const frames = [server.url, pictureFile].map(
    (link) =>
      `<draw:frame text:anchor-type="as-char" svg:width="4cm" svg:height="2cm"><draw:image xlink:href="${link}"/></draw:frame>`,
  );
  const section = `<text:section text:name="s"><text:section-source xlink:href="${textFile}" text:filter-name="Text"/>
    <text:p>Stored</text:p></text:section>`;
  const bytes = await convert(await store(await odtOf(`<text:p>${frames.join('')}</text:p>${section}`), ODT), {
    format: 'pdf',
  });
  expect(await textOf(await store(bytes))).toMatch(/Stored$/);
  expect(String(bytes)).not.toMatch(/\/Width 123\b/);
  expect(server.requests).toEqual([]);
});

it('tells an encrypted file from a damaged one', async () => {
  const container = CFB.utils.cfb_new();
  for (const name of ['EncryptionInfo', 'EncryptedPackage']) CFB.utils.cfb_add(container, name, Buffer.alloc(64, 4));
  const locked = await store(CFB.write(container, { type: 'buffer' }) as Buffer, DOCX);
  await expect(convert(locked, { format: 'pdf' })).rejects.toMatchObject({ kind: 'encrypted' });
  await expect(convert(await store('<html>', DOCX), { format: 'pdf' })).rejects.toThrow('damaged');
  const whole = await odtOf('<text:p>Text</text:p>');
  for (const cut of [whole.subarray(0, 300), whole.subarray(0, -30), (await readFile(locked.path)).subarray(0, 600)]) {
    await expect(convert(await store(cut, ODT), { format: 'pdf' })).rejects.toThrow('not a whole .odt file');
  }
});
