import { EXCEL_TYPES, MIME, OOXML_TYPES, OPEN_DOCUMENT_TYPES, POWERPOINT_TYPES, WORD_TYPES } from './mime-types.js';

const LOCAL_HEADER = 'PK\x03\x04';
const DIRECTORY_ENTRY = 'PK\x01\x02';
const DIRECTORY_END = 'PK\x05\x06';
const MAX_NAMES = 2000;

const FAMILIES: [mainPart: RegExp, types: string[]][] = [
  [/^word\/document\d*\.xml$/i, WORD_TYPES],
  [/^xl\/workbook\.xml$/i, EXCEL_TYPES],
  [/^xl\/workbook\.bin$/i, [MIME.xlsb]],
  [/^ppt\/presentation\.xml$/i, POWERPOINT_TYPES],
];
const DOCUMENT_TYPES = [...OOXML_TYPES, MIME.xlsb, ...OPEN_DOCUMENT_TYPES, MIME.epub];

export function isZip(bytes: Buffer): boolean {
  return [LOCAL_HEADER, DIRECTORY_END].includes(bytes.toString('latin1', 0, 4));
}

/** Tells Office, OpenDocument and EPUB files from other ZIPs, without unpacking anything. */
export function zipType(head: Buffer, size: number, named: string | undefined): string {
  const declared = declaredType(head);
  if (declared) return declared;

  const allNames = head.length >= size ? namesInDirectory(head) : undefined;
  const names = allNames ?? namesInLocalHeaders(head);
  const family = FAMILIES.find(([mainPart]) => names.some((name) => mainPart.test(name)))?.[1];
  if (family) return family.find((type) => type === named) ?? family[0];

  const mayBeDocument = !allNames || names.some((name) => /^(_rels\/\.rels|content\.xml|mimetype)$/.test(name));
  return (mayBeDocument && DOCUMENT_TYPES.find((type) => type === named)) || MIME.zip;
}

/** OpenDocument and EPUB start with an uncompressed entry that holds their type. */
function declaredType(head: Buffer): string | undefined {
  if (head.toString('latin1', 30, 38) !== 'mimetype') return undefined;
  const start = 30 + head.readUInt16LE(26) + head.readUInt16LE(28);
  const type = /^[a-z.+/-]+/.exec(head.toString('latin1', start, start + 100))?.[0];
  return DOCUMENT_TYPES.find((known) => known === type);
}

function namesInDirectory(file: Buffer): string[] | undefined {
  const end = file.lastIndexOf(DIRECTORY_END);
  if (end === -1 || end + 22 > file.length) return undefined;
  const names: string[] = [];
  let at = file.readUInt32LE(end + 16);
  while (at + 46 <= end && file.toString('latin1', at, at + 4) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + file.readUInt16LE(at + 28);
    names.push(file.toString('latin1', at + 46, nameEnd).replaceAll('\\', '/'));
    at = nameEnd + file.readUInt16LE(at + 30) + file.readUInt16LE(at + 32);
  }
  return names.length > 0 ? names : undefined;
}

function namesInLocalHeaders(head: Buffer): string[] {
  const names: string[] = [];
  for (let at = 0; at !== -1 && at + 30 <= head.length && names.length < MAX_NAMES;) {
    const nameEnd = at + 30 + head.readUInt16LE(at + 26);
    const name = head.toString('latin1', at + 30, nameEnd);
    const packedSize = head.readUInt32LE(at + 18);
    names.push(name);
    // Where a size is left out, the next signature may be that of a document inside this entry.
    if (packedSize === 0 && !/(\.xml|\.rels|\/)$/.test(name)) break;
    at = head.indexOf(LOCAL_HEADER, nameEnd + packedSize);
  }
  return names;
}
