import type { OcrFieldParserPlugin } from '#libs/plugin-api';
import { printedDate } from './printed-date.js';
import { printedNumber } from './printed-number.js';

export const FIELD_PARSERS: OcrFieldParserPlugin[] = [
  {
    kind: 'ocr-field-parser',
    name: 'ocr-string',
    label: 'String',
    description: 'The text as it is, on one line.',
    parse: ({ text }) => text.replace(/\s+/g, ' '),
  },
  {
    kind: 'ocr-field-parser',
    name: 'ocr-number',
    label: 'Number',
    description: 'The one number in the zone, such as 1,234.50 or 1.234,50 €.',
    parse: ({ text, locale }) => printedNumber(text, locale),
  },
  {
    kind: 'ocr-field-parser',
    name: 'ocr-date',
    label: 'Date',
    description: 'The one date in the zone, such as 31.01.2027 or January 31, 2027.',
    parse: ({ text, locale }) => printedDate(text, locale),
  },
  {
    kind: 'ocr-field-parser',
    name: 'ocr-barcode',
    label: 'Barcode',
    description: 'What the barcode or QR code in the zone says.',
    reads: 'barcode',
    parse: ({ text }) => text,
  },
];
