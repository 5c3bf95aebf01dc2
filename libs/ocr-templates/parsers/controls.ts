import { distance } from 'fastest-levenshtein';
import type { OcrControlParserPlugin } from '#libs/plugin-api';

/** One character in five may be wrong. */
const USUAL_TOLERANCE = 0.2;

/** OCR is least sure of spaces and of capitals. */
const folded = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s/g, '');

function toleranceFor(expected: string, parameter: string | undefined): number {
  if (parameter === undefined) return Math.round(expected.length * USUAL_TOLERANCE);
  if (!/^\d+$/.test(parameter)) throw new Error(`"${parameter}" is not a number of characters.`);
  return Number(parameter);
}

export const CONTROL_PARSERS: OcrControlParserPlugin[] = [
  {
    kind: 'ocr-control-parser',
    name: 'ocr-equal',
    label: 'Equal',
    description: 'The zone says this and no more. Case and spaces do not count.',
    holds: ({ text, expected }) => folded(text) === folded(expected),
  },
  {
    kind: 'ocr-control-parser',
    name: 'ocr-contains',
    label: 'Contains',
    description: 'The zone says this, and perhaps more. Case and spaces do not count.',
    holds: ({ text, expected }) => folded(text).includes(folded(expected)),
  },
  {
    kind: 'ocr-control-parser',
    name: 'ocr-similar',
    label: 'Similar',
    description: 'As Equal, but some characters may be wrong: one in five, unless you give a number.',
    parameter: 'Wrong characters allowed',
    holds: ({ text, expected, parameter }) =>
      distance(folded(text), folded(expected)) <= toleranceFor(folded(expected), parameter),
  },
];
