import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { compareVersions } from './layout.js';
import { parseSidecar } from './parse.js';
import { nameOf, SidecarReader } from './reader.js';
import { SIDECAR } from './shapes.js';
import { TimeZone } from './time-zone.js';

function read(content, charset?) {
  const losses = [];
  const lose = (what) => losses.push(what);
  const bytes = Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content));
  const sidecar = parseSidecar(bytes, SIDECAR, { charset, lose });
  return { ...new SidecarReader({ timeZone: new TimeZone('UTC'), groups: [] }, lose).item(sidecar), losses };
}

const time = (year, month, dayOfMonth, hourOfDay = 0, minute = 0) => ({
  year,
  month,
  dayOfMonth,
  hourOfDay,
  minute,
  second: 0,
});

describe('a sidecar', () => {
  const text = '{"author":"Müller"}';

  test.for(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('is read in %s, marked or not', (encoding) => {
    for (const addBOM of [true, false]) {
      expect(read(iconv.encode(`${text}\r\n\x1a`, encoding, { addBOM }))).toMatchObject({
        createdBy: 'Müller',
        losses: [],
      });
    }
  });

  test('in a legacy charset is read as it is told, and a guess is reported', () => {
    expect(read(iconv.encode(text, 'cp850'), 'cp850')).toMatchObject({ createdBy: 'Müller', losses: [] });
    expect(read(iconv.encode('{"author":"表"}', 'sjis'), 'Shift_JIS')).toMatchObject({ createdBy: '表' });
    expect(read(Buffer.from(text, 'latin1'))).toMatchObject({
      createdBy: 'Müller',
      losses: [expect.stringContaining('--charset')],
    });
  });

  test.for([
    ['', 'empty'],
    [Buffer.from('{"author":"\xc3\xbc\xc3\xa9\xe9"}', 'latin1'), 'mixes UTF-8'],
    ['[]', 'not a JSON object'],
    ['{"uuid"', 'not JSON'],
    ['{"grantedUsers":{"clerk":-1}}', 'grantedUsers.clerk'],
    ['{"created":"yesterday"}', 'created'],
  ])('%j is refused', ([content, cause]) => expect(() => read(Buffer.from(content))).toThrow(cause));

  test('may hold nulls, and numbers for text', () => {
    expect(read({ title: null, keywords: [2024, null], notes: null })).toMatchObject({
      keywords: ['2024'],
      notes: [],
      access: [],
    });
  });

  test.for([
    [{ uuid: 'x' }, 'not a UUID'],
    [{ created: time(2024, 12, 1) }, 'months count from 0'],
    [{ created: time(2023, 1, 29) }, 'does not exist'],
    [{ cipherName: 'AES' }, 'encrypted'],
    [{ language: 'es' }, 'language'],
    [{ GrantedRoles: { LEGAL: 1 }, path: '/okm:root/a', wiki: [], subject: 'Offer' }, '"GrantedRoles" is not known'],
    [{ notes: [{ colour: 'red' }, { colour: 'blue' }] }, '"notes.colour" is not known'],
  ])('%j is reported', ([sidecar, what]) => expect(read(sidecar).losses).toEqual([expect.stringContaining(what)]));

  test.for([
    ['a&amp;b: c?', 'a&b c', 'a&b: c?'],
    ['Re: offer', 'Re offer.eml', 'Re: offer.eml'],
    ['Acme: Inc.', 'Acme Inc', 'Acme: Inc.'],
    ['old.txt', 'renamed.txt', 'renamed.txt'],
  ])('with the name %j beside %j names the item %j', ([name, file, expected]) =>
    expect(nameOf({ name }, file)).toBe(expected),
  );
});

test('versions are ordered by their parts', () => {
  for (const order of ['1.0 1.9 1.10 2 2.1 2.1.1 10', 'A Z AA AB', '009 10 011'].map((list) => list.split(' '))) {
    expect(order.toReversed().sort(compareVersions)).toEqual(order);
  }
});

describe('local time', () => {
  test.for([
    ['Europe/Madrid', time(2024, 2, 31, 2, 30), '2024-03-31T01:30:00.000Z'],
    ['Europe/Madrid', time(2024, 9, 27, 1, 30), '2024-10-26T23:30:00.000Z'],
    ['Europe/Madrid', time(2024, 9, 27, 2, 30), '2024-10-27T01:30:00.000Z'],
    ['America/St_Johns', time(2024, 11, 31, 23), '2025-01-01T02:30:00.000Z'],
    ['UTC', time(99, 0, 1), '0099-01-01T00:00:00.000Z'],
  ])('in %s, %j is %s', ([zone, local, moment]) => expect(new TimeZone(zone).momentOf(local)).toBe(moment));

  test('is written as it was read', () => {
    const zones = ['Europe/Madrid', 'Australia/Lord_Howe', 'America/Santiago'].map((name) => new TimeZone(name));
    const property = fc.property(fc.constantFrom(...zones), fc.integer({ min: -2e9, max: 2e9 }), (zone, seconds) => {
      const local = zone.localTimeOf(new Date(seconds * 1000).toISOString());
      expect(zone.localTimeOf(zone.momentOf(local))).toEqual(local);
    });
    fc.assert(property, { seed: 1 });
  });
});
