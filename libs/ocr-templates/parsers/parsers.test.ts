import { expect, test } from 'vitest';
import { CONTROL_PARSERS } from './controls.js';
import { printedDate } from './printed-date.js';
import { printedNumber } from './printed-number.js';

test.each([
  ['1,234.50', '1234.50'],
  ['Total: 1.234,50 €', '1234.50'],
  ['EUR 1\u202f234\u00a0567,8', '1234567.8'],
  ["CHF 12'500.—", '12500'],
  ['€ 120,-', '120'],
  ['$1,234,567', '1234567'],
  ['Rs. 12,34,567.00', '1234567.00'],
  ['Rs.500', '500'],
  ['.50', '0.50'],
  ['0,125', '0.125'],
  ['1,234.567', '1234.567'],
  ['−12.00', '-12.00'],
  ['-$12.00', '-12.00'],
  ['EUR -12,00', '-12.00'],
  ['(1,200.00)', '-1200.00'],
  ['12,00-', '-12.00'],
  ['12.00 CR', '-12.00'],
  ['VAT 19 %: 23,75', '23.75'],
  ['19%', '19'],
  ['1,2O4.5O', '1204.50'],
  ['1, 234. 50', '1234.50'],
  ['1,234', '1234', 'en-US'],
  ['1,234', '1.2340', 'de-DE'],
  ['1.234', '1234', 'de-DE'],
])('the number in %j is %s', (text, number, locale?) => expect(printedNumber(text, locale)).toBe(number));

test.each([
  ['1,234', /decimals or thousands/],
  ['Total - 12.00', /may be a minus/],
  ['Total', /no number/],
  ['12.00 14.00', /more than one number/],
  ['31.01.2027', /is not a number/],
  ['1,23,4', /is not a number/],
])('%j is refused as a number', (text, why) => expect(() => printedNumber(text)).toThrow(why));

test.each([
  ...['2027-01-31', '2027/1/31 09:30', 'Date: 31.01.2027', '31. 1. 27', '31/01/2027', '1/31/2027', '31-JAN-27'],
  ...['January 31st, 2027', 'Sunday, 31 Jan. 2027', '31. Januar 2027', '31 de enero de 2027', 'le 31 janvier 2027'],
  ...['2027年1月31日', '20270131', '3l.O1.2O27', 'the 31st of January 2027', 'Jan 31 2027 10:15'],
])('%j is 31 January 2027', (text) => expect(printedDate(text)).toBe('2027-01-31'));

test.each([
  ['03.04.2027', '2027-04-03'],
  ['03/04/2027', '2027-04-03', 'en-GB'],
  ['03/04/2027', '2027-03-04', 'en-US'],
  ['27-04-03', '2027-04-03', 'sv-SE'],
  ['1er août 99', '1999-08-01'],
  ['5. März 2027', '2027-03-05'],
  ['Sept. 5, 2027', '2027-09-05'],
  ['5 października 2027', '2027-10-05', 'pl'],
])('the date in %j is %s', (text, date, locale?) => expect(printedDate(text, locale)).toBe(date));

test.each([
  ['03/04/2027', /day first or month first/],
  ['30.02.2027', /no such date/],
  ['31/01/2027', /no such date/, 'en-US'],
  ['12 boxes 2027', /no date/],
  ['January 2027', /no date/],
  ['1.1.2027 to 2.2.2027', /more than one date/],
])('%j is refused as a date', (text, why, locale?) => expect(() => printedDate(text, locale)).toThrow(why));

test.each([
  ['ocr-equal', 'NORTH  quay\nLtd', true],
  ['ocr-equal', 'North Quay Ltd.', false],
  ['ocr-contains', 'From North Quay Ltd.', true],
  ['ocr-contains', 'North Quay', false],
  ['ocr-similar', 'N0rth Ouay Ltd', true],
  ['ocr-similar', 'N0rth Ouay Ltd', false, '1'],
  ['ocr-similar', 'North Star Ltd', false],
])('%s on %j: %s', (name, text, holds, parameter?) => {
  const parser = CONTROL_PARSERS.find((each) => each.name === name);
  expect(parser.holds({ text, expected: 'North Quay Ltd', parameter })).toBe(holds);
});
