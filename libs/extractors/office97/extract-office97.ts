import { Storage } from '../containers/storage.js';
import { MIME } from '../detection/mime-types.js';
import { isCompoundFile } from '../detection/compound-file-type.js';
import { damaged, encrypted, unsupported } from '../errors.js';
import type { ExtractionContext, Source } from '../types.js';
import { writePresentation } from './powerpoint.js';
import { writeWordDocument } from './word.js';

const PACKAGED_FILE = '\x01Ole10Native';

export async function extractOffice97({ bytes, mimeType }: Source, context: ExtractionContext): Promise<void> {
  if (!isCompoundFile(bytes))
    throw damaged('it is not the Office file that its name says, or is of a version before 1993');
  const root = Storage.open(bytes);
  if (await readStorage(root, context)) return;
  throw mimeType === MIME.compoundFile ? unsupported(mimeType) : damaged('its main part is missing');
}

/** Reads a document and the objects embedded in it. False if the storage is not a known kind of document. */
async function readStorage(storage: Storage, context: ExtractionContext): Promise<boolean> {
  if (['EncryptedPackage', 'EncryptedSummary', '\tDRMContent'].some((name) => storage.has(name))) throw encrypted();
  const workbook = ['Workbook', 'Book'].find((name) => storage.has(name));
  // A newer Office file or a PDF that is embedded as an object.
  const wrapped = ['Package', 'package_stream', 'CONTENTS'].find((name) => storage.has(name));

  if (storage.has('WordDocument')) writeWordDocument(context, storage);
  else if (workbook) (await import('./excel.js')).writeWorkbook(context, storage.stream(workbook));
  else if (storage.has('PowerPoint Document')) await writePresentation(context, storage);
  else if (storage.has(PACKAGED_FILE)) await readPackagedFile(storage.stream(PACKAGED_FILE), context);
  else if (wrapped && /^(PK|%PDF)/.test(storage.stream(wrapped).toString('latin1', 0, 4))) {
    await context.extractEmbedded(wrapped, storage.stream(wrapped));
  } else return false;

  await readObjects(storage, context);
  return true;
}

async function readObjects(parent: Storage, context: ExtractionContext): Promise<void> {
  for (const storage of parent.storages) {
    context.separate('\n\n');
    await context.attempt('An embedded object', async () => {
      if (!(await readStorage(storage, context))) await readObjects(storage, context);
    });
  }
}

/** A file that was dragged into the document: its label, its path, a temporary path, and its bytes. */
async function readPackagedFile(stream: Buffer, context: ExtractionContext): Promise<void> {
  const isFile = stream.length > 6 && stream.readUInt16LE(4) === 2;
  if (!isFile) return;
  const labelEnd = stream.indexOf(0, 6);
  const pathEnd = stream.indexOf(0, labelEnd + 1);
  const sizeAt = pathEnd + 9 + stream.readUInt32LE(pathEnd + 5);
  const content = stream.subarray(sizeAt + 4, sizeAt + 4 + stream.readUInt32LE(sizeAt));
  await context.extractEmbedded(stream.toString('latin1', 6, labelEnd), content);
}
