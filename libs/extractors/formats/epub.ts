import { unescape } from 'node:querystring';
import { resolveLink, ZipArchive } from '../containers/zip-archive.js';
import { damaged, encrypted } from '../errors.js';
import { decodeHtml, writeHtml } from '../markup/html.js';
import { findAll, walkXml } from '../markup/walk-xml.js';
import { readParts } from '../parts.js';
import { writeBlock } from '../text-buffer.js';
import type { ExtractionContext, Source } from '../types.js';

const ENCRYPTION = 'META-INF/encryption.xml';

export async function extractEpub({ bytes }: Source, context: ExtractionContext): Promise<void> {
  const archive = await ZipArchive.open(bytes, context);
  const path = findAll(await archive.read('META-INF/container.xml'), 'rootfile').at(0)?.['full-path'];
  if (!path) throw damaged('it does not name its list of chapters');
  const book = await archive.read(path);

  const links = new Map(findAll(book, 'item').map(({ id, href }) => [id, href]));
  const chapters = findAll(book, 'itemref').map(({ idref }) => resolveLink(path, links.get(idref) ?? ''));
  // Books without DRM have such a list too, for their fonts.
  const locked = archive.has(ENCRYPTION) ? findAll(await archive.read(ENCRYPTION), 'CipherReference') : [];
  const lockedNames = new Set(locked.map(({ URI = '' }) => unescape(URI)));
  if (chapters.some((chapter) => lockedNames.has(chapter))) throw encrypted();

  walkXml(book, { text: (text, parent) => void (/^(title|creator)$/.test(parent) && writeBlock(context, text)) });
  await readParts(context, chapters, String, async (name) => writeHtml(context, decodeHtml(await archive.read(name))));
}
