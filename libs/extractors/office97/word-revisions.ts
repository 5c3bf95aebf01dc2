export interface Range {
  start: number;
  end: number;
}

const PAGE_BYTES = 512;
const MARKED_AS_DELETED = 0x0800;
/** By the top three bits of a property's code; 0 where the operand begins with its own length. */
const OPERAND_BYTES = [1, 1, 2, 4, 2, 2, 0, 3];

/** Where the main stream holds text that was deleted with "track changes" on, in order. */
export function deletedRanges(main: Buffer, pageTable: Buffer): Range[] {
  const pages = Math.floor((pageTable.length - 4) / 8);
  const ranges: Range[] = [];
  for (let index = 0; index < pages; index++) {
    const start = pageTable.readUInt32LE(4 * (pages + 1 + index)) * PAGE_BYTES;
    const page = main.subarray(start, start + PAGE_BYTES);
    const runs = page[PAGE_BYTES - 1];
    for (let run = 0; run < runs; run++) {
      const at = 2 * page[4 * (runs + 1) + run];
      if (at > 0 && isDeleted(page.subarray(at + 1, at + 1 + page[at]))) {
        ranges.push({ start: page.readUInt32LE(4 * run), end: page.readUInt32LE(4 * run + 4) });
      }
    }
  }
  return ranges;
}

function isDeleted(properties: Buffer): boolean {
  for (let at = 0; at + 2 < properties.length;) {
    const code = properties.readUInt16LE(at);
    if (code === MARKED_AS_DELETED) return (properties[at + 2] & 1) === 1;
    at += 2 + (OPERAND_BYTES[code >> 13] || 1 + properties[at + 2]);
  }
  return false;
}
