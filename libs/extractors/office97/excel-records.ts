export interface ExcelRecord {
  type: number;
  /** Where `data` lies in the stream. */
  offset: number;
  data: Buffer;
}

export function* recordsOf(stream: Buffer): Generator<ExcelRecord> {
  for (let offset = 4; offset <= stream.length;) {
    const data = stream.subarray(offset, offset + stream.readUInt16LE(offset - 2));
    yield { type: stream.readUInt16LE(offset - 4), offset, data };
    offset += data.length + 4;
  }
}
