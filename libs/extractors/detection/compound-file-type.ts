import { MIME, OOXML_TYPES } from './mime-types.js';

const SIGNATURE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const ENTRY_BYTES = 128;
const FAT_SECTORS_IN_HEADER = 109;
const MAX_ENTRIES = 4096;

const TYPES_BY_STREAM: [stream: RegExp, type: string][] = [
  [/^WordDocument$/i, MIME.doc],
  [/^(Workbook|Book)$/i, MIME.xls],
  [/^PowerPoint Document$/i, MIME.ppt],
  [/^__(substg1|properties_version1|nameid_version1)\.0/, MIME.msg],
];

/** The container of Office 97-2003 files, Outlook messages, and newer Office files that have a password. */
export function isCompoundFile(bytes: Buffer): boolean {
  return bytes.subarray(0, SIGNATURE.length).equals(SIGNATURE);
}

export function compoundFileType(head: Buffer, named: string | undefined): string {
  const names = topLevelNames(head);
  const found = TYPES_BY_STREAM.find(([stream]) => names.some((name) => stream.test(name)));
  if (found) return found[1];
  // The directory of a larger file may lie beyond the head.
  const credible = [...TYPES_BY_STREAM.map(([, type]) => type), ...OOXML_TYPES, MIME.xlsb];
  if (named !== undefined && (credible.includes(named) || /visio|project|publisher/.test(named))) return named;
  return (names.length === 0 && typeOfFirstStream(head)) || MIME.compoundFile;
}

function typeOfFirstStream(head: Buffer): string | undefined {
  const start = head.toString('hex', 512, 516);
  if (start.startsWith('eca5')) return MIME.doc;
  return start === '09081000' ? MIME.xls : undefined;
}

/** Names of the root's children, as far as `head` holds them. Deeper names belong to embedded documents. */
function topLevelNames(head: Buffer): string[] {
  if (head.length < 512) return [];
  const sectorBytes = head.readUInt16LE(30) === 12 ? 4096 : 512;
  const sectors = directorySectors(head, sectorBytes);
  const entryAt = (id: number): Buffer | undefined => {
    const position = id * ENTRY_BYTES;
    const start = (sectors[Math.floor(position / sectorBytes)] + 1) * sectorBytes + (position % sectorBytes);
    return start + ENTRY_BYTES <= head.length ? head.subarray(start, start + ENTRY_BYTES) : undefined;
  };

  const names: string[] = [];
  const ids = new Set([entryAt(0)?.readUInt32LE(76) ?? 0]);
  for (const id of ids) {
    const entry = entryAt(id);
    if (!entry) continue;
    names.push(entry.toString('utf16le', 0, 64).split('\0')[0]);
    ids.add(entry.readUInt32LE(68)).add(entry.readUInt32LE(72));
  }
  return names;
}

function directorySectors(head: Buffer, sectorBytes: number): number[] {
  const perSector = sectorBytes / 4;
  // Infinity stands for "beyond the head", and stays so through every further step.
  const numberAt = (offset: number): number => (offset + 4 <= head.length ? head.readUInt32LE(offset) : Infinity);
  const numberIn = (sector: number, index: number): number => numberAt((sector + 1) * sectorBytes + index * 4);
  const fatSector = (index: number): number => {
    if (index < FAT_SECTORS_IN_HEADER) return numberAt(76 + index * 4);
    let list = numberAt(68);
    let rest = index - FAT_SECTORS_IN_HEADER;
    for (; rest >= perSector - 1; rest -= perSector - 1) list = numberIn(list, perSector - 1);
    return numberIn(list, rest);
  };

  const sectors: number[] = [];
  let sector = numberAt(48);
  while (sector * sectorBytes < head.length && sectors.length * sectorBytes < MAX_ENTRIES * ENTRY_BYTES) {
    sectors.push(sector);
    sector = numberIn(fatSector(Math.floor(sector / perSector)), sector % perSector);
  }
  return sectors;
}
