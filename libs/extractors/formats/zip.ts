import { ZipArchive } from '../containers/zip-archive.js';
import { formatCount } from '../limits.js';
import { readParts } from '../parts.js';
import { writeBlock } from '../text-buffer.js';
import type { ExtractionContext, Source } from '../types.js';

const SYSTEM_LITTER = /(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$|~\$)/;

export async function extractZip({ bytes }: Source, context: ExtractionContext): Promise<void> {
  const archive = await ZipArchive.open(bytes, context);
  const entries = archive.entries.filter(({ name }) => !SYSTEM_LITTER.test(name));
  const { maxArchiveEntries } = context.limits;
  if (entries.length > maxArchiveEntries) {
    context.omit(`Only the first ${formatCount(maxArchiveEntries)} of ${formatCount(entries.length)} files were read.`);
  }
  await readParts(
    context,
    entries.slice(0, maxArchiveEntries),
    ({ name }) => name,
    async (entry) => {
      writeBlock(context, entry.name);
      await context.extractEmbedded(entry.name, await entry.read());
    },
  );
}
