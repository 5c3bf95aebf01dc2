// The structures are those of Microsoft's [MS-PPT].
import { inflateSync, constants } from 'node:zlib';
import type { Storage } from '../containers/storage.js';
import { damaged, encrypted } from '../errors.js';
import { writeBlock } from '../text-buffer.js';
import type { ExtractionContext } from '../types.js';

const MAIN_MASTER = 0x03f8;
const TEXT_HEADER = 0x0f9f;
const WIDE_TEXT = 0x0fa0;
const NARROW_TEXT = 0x0fa8;
const STRING = 0x0fba;
const HEADERS_AND_FOOTERS = 0x0fd9;
const USER_EDIT = 0x0ff5;
const EMBEDDED_OBJECT = 0x1011;
const TAG_DATA = 0x138b;
const COMMENT = 0x2ee0;
const NOTES = 0x03f0;
const NOTES_ATOM = 0x03f1;

const ENCRYPTED_TOKEN = 0xf3d1c4df;
const FREE_TEXT = 4;
const COMMENT_TEXT = 1;

interface SlideRecord {
  type: number;
  instance: number;
  isContainer: boolean;
  data: Buffer;
}

export async function writePresentation(context: ExtractionContext, storage: Storage): Promise<void> {
  const user = storage.stream('Current User');
  if (user.readUInt32LE(12) === ENCRYPTED_TOKEN) throw encrypted();
  for (const record of currentRecords(storage.stream('PowerPoint Document'), user.readUInt32LE(16))) {
    if (record.type === EMBEDDED_OBJECT) await context.attempt('An embedded object', () => readObject(record, context));
    else for (const text of textsIn(record, isMaster(record))) writeBlock(context, text);
    context.separate('\n\n');
  }
}

/** Saving may append to the file and leave the old slides in it. The chain of edits says which ones count. */
function currentRecords(stream: Buffer, lastEditAt: number): SlideRecord[] {
  const offsets = new Map<number, number>();
  const edits = new Set([lastEditAt]);
  for (const editAt of edits) {
    const edit = recordAt(stream, editAt);
    if (edit.type !== USER_EDIT) throw damaged('its list of slides is missing');
    const directory = recordAt(stream, edit.data.readUInt32LE(12)).data;
    for (let at = 0; at < directory.length;) {
      const entry = directory.readUInt32LE(at);
      const first = entry & 0xfffff;
      at += 4;
      for (let id = first; id < first + (entry >>> 20); id++, at += 4) {
        if (!offsets.has(id)) offsets.set(id, directory.readUInt32LE(at));
      }
    }
    const previousAt = edit.data.readUInt32LE(8);
    if (previousAt !== 0) edits.add(previousAt);
  }
  const inOrder = [...offsets].sort(([one], [other]) => one - other).map(([, offset]) => offset);
  return [...new Set(inOrder)]
    .filter((offset) => offset + 8 <= stream.length)
    .map((offset) => recordAt(stream, offset));
}

function recordAt(bytes: Buffer, at: number): SlideRecord {
  const type = bytes.readUInt16LE(at + 2);
  return {
    type,
    instance: bytes.readUInt16LE(at) >> 4,
    isContainer: (bytes[at] & 0xf) === 0xf || type === TAG_DATA,
    data: bytes.subarray(at + 8, at + 8 + bytes.readUInt32LE(at + 4)),
  };
}

function* childrenOf({ data, isContainer }: SlideRecord): Generator<SlideRecord> {
  for (let at = 0; isContainer && at + 8 <= data.length;) {
    const child = recordAt(data, at);
    yield child;
    at += 8 + child.data.length;
  }
}

/** The master of the notes pages is a notes page that belongs to no slide. */
function isMaster(record: SlideRecord): boolean {
  if (record.type !== NOTES) return record.type === MAIN_MASTER;
  const slideId = [...childrenOf(record)].find(({ type }) => type === NOTES_ATOM)?.data.readInt32LE(0);
  return slideId !== undefined && slideId <= 0;
}

function* textsIn(parent: SlideRecord, inMaster: boolean): Generator<string> {
  let isPrompt = false;
  for (const record of childrenOf(parent)) {
    const { type, instance, data } = record;
    if (type === TEXT_HEADER) isPrompt = inMaster && data[0] !== FREE_TEXT;
    if ((type === WIDE_TEXT || type === NARROW_TEXT) && !isPrompt) {
      const text = data.toString(type === WIDE_TEXT ? 'utf16le' : 'latin1');
      // An asterisk stands in for the slide number or the date.
      if (text !== '*') yield text;
    }
    const isShown = parent.type === HEADERS_AND_FOOTERS || (parent.type === COMMENT && instance === COMMENT_TEXT);
    if (type === STRING && isShown) yield data.toString('utf16le');
    yield* textsIn(record, inMaster);
  }
}

async function readObject({ instance, data }: SlideRecord, context: ExtractionContext): Promise<void> {
  const isCompressed = instance === 1;
  if (!isCompressed) return context.extractEmbedded('object', data);
  const size = data.readUInt32LE(0);
  context.reserve(size);
  const options = { maxOutputLength: Math.max(1, size), finishFlush: constants.Z_SYNC_FLUSH };
  return context.extractEmbedded('object', inflateSync(data.subarray(4), options));
}
