import { ZipArchive } from '../containers/zip-archive.js';
import { isCompoundFile } from '../detection/compound-file-type.js';
import { damaged } from '../errors.js';
import { findAll, prefixed, walkXml, type XmlVisitor } from '../markup/walk-xml.js';
import { readParts } from '../parts.js';
import { writeBlock } from '../text-buffer.js';
import type { ExtractionContext, Source } from '../types.js';
import { masterMarkup, officeMarkup } from './office-markup.js';
import { relationshipsOf, type Relationship } from './relationships.js';

const TEXT_PARTS = new Set(
  `header footer footnotes endnotes comments threadedComment notesSlide drawing chart chartEx chartUserShapes
   diagramData`.split(/\s+/),
);
const MASTER_PARTS = new Set(['slideLayout', 'slideMaster']);
/** `aFChunk` is a piece of HTML, RTF or DOCX that a report generator left for Word to merge in. */
const EMBEDDED_FILES = new Set(['package', 'oleObject', 'aFChunk']);

export async function extractOoxml(source: Source, context: ExtractionContext): Promise<void> {
  // With a password, the package lies encrypted in a compound file.
  if (isCompoundFile(source.bytes))
    return (await import('../office97/extract-office97.js')).extractOffice97(source, context);

  const archive = await ZipArchive.open(source.bytes, context);
  const main = (await relationshipsOf(archive, '')).find(({ kind }) => kind === 'officeDocument')?.part;
  if (!main) throw damaged('its main part is missing');
  const reader = new PackageReader(archive, context);
  if (main.endsWith('.bin')) await reader.readBinaryWorkbook(source.bytes);
  else await reader.readMain(main);
}

/** Follows the relationships from part to part, and reads each part once. */
class PackageReader {
  private readonly seen = new Set<string>();

  constructor(
    private readonly archive: ZipArchive,
    private readonly context: ExtractionContext,
  ) {}

  async readMain(main: string): Promise<void> {
    const content = await this.archive.read(main);
    const related = await relationshipsOf(this.archive, main);
    if (related.some(({ kind }) => kind === 'worksheet')) return this.readSheets(content, related);
    if (!related.some(({ kind }) => kind === 'slide')) return this.read(main, officeMarkup(this.context), content);

    const slides = listedParts(content, 'sldId', related);
    await readParts(
      this.context,
      slides,
      ({ part }) => part,
      ({ part }) => this.read(part, officeMarkup(this.context)),
    );
  }

  async readBinaryWorkbook(bytes: Buffer): Promise<void> {
    // The parser unpacks the file by itself, so the limit on that is checked first.
    for (const entry of this.archive.entries) await entry.read();
    (await import('../sheets/binary-cells.js')).writeBinaryCells(this.context, bytes, { withComments: true });
    for (const { name } of this.archive.entries) {
      if (/^xl\/drawings\/[^/]+\.xml$/.test(name)) await this.read(name, officeMarkup(this.context));
    }
  }

  private async readSheets(main: Buffer, related: Relationship[]): Promise<void> {
    const { readWorkbook, worksheetMarkup } = await import('./worksheet.js');
    const contentOf = async (kind: string): Promise<Buffer> => {
      const part = related.find((each) => each.kind === kind)?.part;
      return part ? this.archive.read(part) : Buffer.alloc(0);
    };
    const workbook = readWorkbook(main, await contentOf('sharedStrings'), await contentOf('styles'));
    await readParts(
      this.context,
      listedParts(main, 'sheet', related),
      ({ name }) => `Sheet ${name}`,
      async ({ name, part }) => {
        writeBlock(this.context, name);
        await this.read(part, worksheetMarkup(this.context, workbook));
      },
    );
  }

  private async read(part: string, markup: XmlVisitor, content?: Buffer): Promise<void> {
    this.seen.add(part);
    walkXml(content ?? (await this.archive.read(part)), markup);
    for (const relationship of await relationshipsOf(this.archive, part)) {
      if (this.seen.has(relationship.part)) continue;
      this.context.separate('\n');
      await this.context.attempt(relationship.part, () => this.follow(relationship));
    }
  }

  private async follow({ kind, part }: Relationship): Promise<void> {
    if (TEXT_PARTS.has(kind)) return this.read(part, officeMarkup(this.context));
    if (MASTER_PARTS.has(kind)) return this.read(part, masterMarkup(this.context));
    if (!EMBEDDED_FILES.has(kind)) return;
    this.seen.add(part);
    await this.context.extractEmbedded(part, await this.archive.read(part));
  }
}

/** The slides or sheets in the order that the main part gives them. */
function listedParts(main: Buffer, element: string, related: Relationship[]): { name: string; part: string }[] {
  const parts = new Map(related.map(({ id, part }) => [id, part]));
  return findAll(main, element).flatMap((attributes) => {
    const id = prefixed(attributes, 'id');
    return id ? [{ name: attributes.name ?? '', part: parts.get(id) ?? id }] : [];
  });
}
