import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { requireValidValues, searchKind, validateValues } from './index.js';
import { fieldsOf, input, submit, validator } from './testing/builders.js';

const DATE = input('type="date"');
const DECIMAL = input('', validator('dec'));
const select = (attributes = '') =>
  `<select label="F" name="f" ${attributes}><option label="Shop" value="a"/><option label="Store" value="b"/></select>`;

describe('values', () => {
  it.each([
    [DATE, ' 2027-01-31 ', '2027-01-31'],
    [DATE, '20270131', '2027-01-31'],
    [DATE, '20270131000000', '2027-01-31'],
    [DATE, '20270131093005', '2027-01-31T09:30:05Z'],
    [DATE, '2027-01-31 09:30', '2027-01-31T09:30:00Z'],
    [DATE, '2027-01-01T00:30:00.25+0100', '2026-12-31T23:30:00.250Z'],
    [DATE, new Date(0), '1970-01-01T00:00:00Z'],
    [DECIMAL, '1,5', '1.5'],
    [DECIMAL, '0.125', '0.125'],
    [DECIMAL, '1234,567', '1234.567'],
    [DECIMAL, '−1.234,50', '-1234.50'],
    [DECIMAL, '1,234.50', '1234.50'],
    [DECIMAL, '1.234.567', '1234567'],
    [DECIMAL, '1\u202f234,5', '1234.5'],
    [DECIMAL, "1'234", '1234'],
    [DECIMAL, '12,34,567', '1234567'],
    [DECIMAL, '00420', '00420'],
    [DECIMAL, 1.234, '1.2340'],
    [DECIMAL, 0, '0'],
    [input(), 'e\u0301\0\ud800', 'é\ufffd'],
    [input(), '1.234', '1.234'],
    [input(), '', undefined],
    ['<checkbox label="F" name="f"/>', 'FALSE', false],
    [select(), ['a'], 'a'],
    [select('type="multiple"'), 'b; a;b', ['b', 'a']],
    [select('optionsQuery="towns"'), 'z', 'z'],
  ])('are normalised (%#)', (field, value, stored) => {
    expect(submit(field, value)).toEqual({ stored });
  });

  it.each([
    [DATE, '01/02/2024', 'day first or month first'],
    [DATE, '31.01.2024', 'yyyy-MM-dd'],
    [DATE, '2027-02-29', 'no such date'],
    [DATE, '20271301000000', 'no such date'],
    [DATE, '2027-01-31T25:00', 'no such date'],
    [DECIMAL, '1.234', 'ambiguous. Write 1234 or 1.2340'],
    [DECIMAL, '-12,345', 'ambiguous. Write -12345 or -12.3450'],
    [DECIMAL, '1,23,4', 'not a number'],
    [DECIMAL, '1.234.56', 'not a number'],
    [DECIMAL, '12 €', 'not a number'],
    [input(), { a: 1 }, 'one plain value'],
    [input(), 'x'.repeat(100_001), 'longer than'],
    [input('type="link"'), 'Java\tScript:go()', 'javascript: link'],
    ['<checkbox label="F" name="f"/>', 'maybe', 'true or false'],
    [`<checkbox label="F" name="f">${validator('req')}</checkbox>`, false, 'required'],
    [select(), 'Shop', 'no option "Shop". Its options are "a", "b"'],
    [select(), ['a', 'b'], 'only one'],
  ])('are refused with the name of the field (%#)', (field, value, cause) => {
    const { refused } = submit(field, value);
    expect(refused).toMatch(/^f /);
    expect(refused).toContain(cause);
  });

  it('keep any number exactly, in a form that is accepted again', () => {
    const thousandths = fc.integer({ min: -2_000_000, max: 2_000_000 }).map((n) => n / 1000);
    fc.assert(
      fc.property(fc.oneof(thousandths, fc.double({ noNaN: true, noDefaultInfinity: true })), (number) => {
        const { stored } = submit(DECIMAL, number);
        expect(Number(stored)).toBe(number);
        expect(submit(DECIMAL, stored)).toEqual({ stored });
      }),
    );
  });
});

describe('validators', () => {
  it.each([
    ['req', undefined, '0', '  '],
    ['alpha', undefined, 'Größe', 'a1'],
    ['num', undefined, '-12', '1.5'],
    ['email', undefined, 'büro+post@example.org', 'office@example'],
    ['url', undefined, 'https://example.org/a?b', 'example.org'],
    ['minlen', '2', 'ab', '😀'],
    ['maxlen', '2', '😀😀', 'abc'],
    ['min', '10', '10', '9.99'],
    ['max', '10', '9', '10.01'],
    ['lt', 'm', 'l', 'm'],
    ['gt', 'm', 'm', 'l'],
    ['regexp', 'a|INV\\-\\d+', 'INV-17', 'an INV-17'],
    ['regexp', '(?=.*\\d)\\p{Lu}\\S+', 'Ä1', 'Äb'],
    ['regexp', '[\\w-.]+', 'a-b.c', 'a b'],
  ])('%s %s passes %j and refuses %j', (type, parameter, good, bad) => {
    const field = input('', validator(type, parameter));
    expect(submit(field, good)).toEqual({ stored: good });
    expect(submit(field, bad).refused).toMatch(/^f /);
  });

  it('compare dates however the limit is written', () => {
    const field = input('type="date"', validator('gt', '20270115000000'));
    expect(submit(field, '2027-01-15')).toEqual({ stored: '2027-01-15' });
    expect(submit(field, '2027-01-14').refused).toContain('before');
  });

  it('give up on a pattern that would run for years', () => {
    expect(submit(input('', validator('regexp', '(a+)+b')), 'a'.repeat(80)).refused).toContain('too long to check');
  });
});

describe('a form', () => {
  const fields = fieldsOf(`
    <input label="Tenant" name="tenant">${validator('req')}</input>
    <input label="Ends" name="ends" type="date"/>
    <input label="Number" name="number" readonly="true">${validator('req')}</input>
    <select label="Use" name="use"><option label="Shop" value="shop" selected="true"/></select>
    <separator label="" name="line"/>`);

  it('reports all faults at once', () => {
    const values = JSON.parse('{"ends": "soon", "number": "7", "__proto__": "x"}');
    expect(validateValues(fields, values)).toMatchObject({
      faults: [{ field: 'tenant' }, { field: 'ends' }, { message: 'number is read-only.' }, { field: '__proto__' }],
    });
    expect(() => requireValidValues(fields, values)).toThrow(
      expect.objectContaining({ code: 'invalid-value', message: expect.stringMatching(/tenant.*ends.*number/) }),
    );
  });

  it('applies defaults the first time only, and ignores what is only displayed', () => {
    expect(requireValidValues(fields, { tenant: 'A', line: 'x' })).toEqual({ tenant: 'A', use: 'shop' });
    expect(requireValidValues(fields, {}, { current: { tenant: 'A' } })).toEqual({ tenant: 'A' });
  });

  it('lets a trusted writer set read-only fields', () => {
    expect(requireValidValues(fields, { tenant: 'A', number: 7 }, { allowReadonly: true }).number).toBe('7');
  });

  it('keeps values from an older definition until they are cleared', () => {
    const current = { tenant: 'A', number: '7', use: 'barn', removed: ['x'] };
    expect(requireValidValues(fields, { tenant: 'B' }, { current })).toEqual({ ...current, tenant: 'B' });
    expect(requireValidValues(fields, structuredClone(current), { current })).toEqual(current);
    expect(requireValidValues(fields, { use: '', removed: null }, { current })).toEqual({ tenant: 'A', number: '7' });
    expect(validateValues(fields, { number: null }, { current }).ok).toBe(false);
  });
});

describe('search', () => {
  it.each([
    [input(), 'text'],
    [DATE, 'date'],
    [DECIMAL, 'number'],
    [select('type="multiple"'), 'exact'],
    ['<checkbox label="F" name="f"/>', 'exact'],
  ])('gets the kind of a field (%#)', (xml, kind) => {
    expect(searchKind(fieldsOf(xml)[0])).toBe(kind);
  });
});
