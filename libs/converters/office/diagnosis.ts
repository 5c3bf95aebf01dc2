import { TextWriter, Uint8ArrayReader, ZipReader, type Entry } from '@zip.js/zip.js';
import CFB from 'cfb';

const ZIP = /^504b/;
const COMPOUND_FILE = /^d0cf11e0/;
const RTF = /^(efbbbf)?7b5c7274/;
const BEFORE_COMPOUND_FILES = /^(09(00|02|04|08)|dba5|9ba5)/;
const PACKAGE_INDEX = /^(\[content_types\]\.xml|content\.xml)$/i;

const WORD_IS_ENCRYPTED = 0x01;
const EXCEL_FILE_PASS = 0x2f;
const POWERPOINT_IS_ENCRYPTED = 0xf3d1c4df;

const startOf = (bytes: Buffer): string => bytes.toString('hex', 0, 8);

const entriesOf = (bytes: Buffer): Promise<Entry[]> =>
  new ZipReader(new Uint8ArrayReader(new Uint8Array(bytes)), { useWebWorkers: false }).getEntries();

/** LibreOffice sets what it does not recognise as a web page or as plain text, and which of those depends on the bytes. */
export async function isOfficeFile(bytes: Buffer): Promise<boolean> {
  const start = startOf(bytes);
  try {
    if (ZIP.test(start)) return (await entriesOf(bytes)).some(({ filename }) => PACKAGE_INDEX.test(filename));
    if (COMPOUND_FILE.test(start)) return CFB.read(bytes, { type: 'buffer' }).FileIndex.length > 1;
  } catch {
    return false;
  }
  return RTF.test(start) || BEFORE_COMPOUND_FILES.test(start);
}

/** LibreOffice does not say why it could not open a file. Asked only then, as it opens some encrypted ones unaided. */
export async function isEncrypted(bytes: Buffer): Promise<boolean> {
  try {
    return ZIP.test(startOf(bytes)) ? await isEncryptedOpenDocument(bytes) : isEncryptedCompoundFile(bytes);
  } catch {
    return false;
  }
}

async function isEncryptedOpenDocument(bytes: Buffer): Promise<boolean> {
  const entries = await entriesOf(bytes);
  const manifest = entries.find(({ filename }) => filename === 'META-INF/manifest.xml');
  return manifest?.directory === false && (await manifest.getData(new TextWriter())).includes(':encryption-data');
}

function isEncryptedCompoundFile(bytes: Buffer): boolean {
  const file = CFB.read(bytes, { type: 'buffer' });
  const stream = (name: string): Buffer => Buffer.from(CFB.find(file, `/${name}`)?.content ?? []);
  const [word, workbook, user] = ['WordDocument', 'Workbook', 'Current User'].map(stream);
  if (word.length > 0) return (word[11] & WORD_IS_ENCRYPTED) !== 0;
  if (workbook.length > 0) return firstRecordTypes(workbook).includes(EXCEL_FILE_PASS);
  if (user.length > 0) return user.readUInt32LE(12) === POWERPOINT_IS_ENCRYPTED;
  return stream('EncryptedPackage').length > 0;
}

function firstRecordTypes(workbook: Buffer): number[] {
  const types: number[] = [];
  for (let at = 0; types.length < 4 && at + 4 <= workbook.length; at += 4 + workbook.readUInt16LE(at + 2)) {
    types.push(workbook.readUInt16LE(at));
  }
  return types;
}
