import { describe, expect, it } from 'vitest';
import { buildXml, findAll, parseXml } from './xml.js';

const ORDER =
  '<?xml version="1.0"?>\n<o:order xmlns:o="urn:o" id="7">\n <o:line>Añil &amp; <![CDATA[<co>]]></o:line><o:line/>\n</o:order>';

describe('reading XML', () => {
  it.each<[string, string | Uint8Array]>([
    ['text', ORDER],
    ['text with a byte order mark', `\ufeff${ORDER}`],
    ['UTF-8', Buffer.from(`\ufeff${ORDER}`)],
    ['UTF-16', Buffer.from(`\ufeff${ORDER}`, 'utf16le')],
    ['a declared encoding', Buffer.from(ORDER.replace('?>', ' encoding="ISO-8859-1"?>'), 'latin1')],
  ])('takes %s', (_name, source) => {
    const order = parseXml(source);
    expect(order).toMatchObject({ name: 'o:order', attributes: { id: '7' }, text: '' });
    for (const path of ['line', 'o:line', '*']) {
      expect(findAll(order, path).map(({ text }) => text)).toEqual(['Añil & <co>', '']);
    }
  });

  it.each<[unknown, RegExp]>([
    ['', /root element/],
    ['<a>\n<b></a>', /Line 2/],
    ['<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', /undefined entity/],
    ['<a>'.repeat(300), /deeper than 200/],
    [Buffer.from('<a>ñ</a>', 'latin1'), /not valid/],
    [7, /Give a string/],
  ])('refuses %#', (source, reason) => {
    expect(() => parseXml(source)).toThrow(reason);
  });
});

describe('building XML', () => {
  it('keeps every text a text', () => {
    const text = '"\'<b>&amp;]]>\r\n\t😀';
    const element = { name: 'a', attributes: { b: text }, text, children: [] };
    expect(parseXml(buildXml(element))).toEqual(element);
  });

  it('takes numbers, and leaves out what is null', () => {
    const element = { name: 'a', attributes: { n: 0, x: null }, children: [{ name: 'b', text: 0 }, { name: 'c' }] };
    expect(buildXml(element)).toBe('<a n="0"><b>0</b><c/></a>');
  });

  it.each<[unknown, RegExp]>([
    [{ name: 'a><b' }, /cannot be a name/],
    [{ name: 'a', attributes: { 'b="1" c': 1 } }, /cannot be a name/],
    [{ name: 'a', text: '\u0001' }, /control character/],
    [{ name: 'a', text: {} }, /is a string/],
    [{ name: 'a', children: ['b'] }, /An element is/],
  ])('refuses %j', (element, reason) => {
    expect(() => buildXml(element)).toThrow(reason);
  });
});
