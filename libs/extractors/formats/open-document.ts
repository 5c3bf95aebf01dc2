import { ZipArchive } from '../containers/zip-archive.js';
import { encrypted } from '../errors.js';
import { findAll, walkXml } from '../markup/walk-xml.js';
import type { ExtractionContext, Source } from '../types.js';
import { openDocumentMarkup } from './open-document-markup.js';

const MANIFEST = 'META-INF/manifest.xml';

export async function extractOpenDocument({ bytes }: Source, context: ExtractionContext): Promise<void> {
  const archive = await ZipArchive.open(bytes, context);
  if (archive.has(MANIFEST) && findAll(await archive.read(MANIFEST), 'encryption-data').length > 0) throw encrypted();

  const read = async (name: string): Promise<void> => {
    walkXml(await archive.read(name), openDocumentMarkup(context));
    context.separate('\n\n');
  };
  await read('content.xml');
  // Headers and footers are kept with the styles; charts and embedded documents have folders of their own.
  for (const entry of archive.entries) {
    const { name } = entry;
    if (name === 'styles.xml' || name.endsWith('/content.xml')) await context.attempt(name, () => read(name));
    if (/^Object \d+$/.test(name))
      await context.attempt(name, async () => context.extractEmbedded(name, await entry.read()));
  }
}
