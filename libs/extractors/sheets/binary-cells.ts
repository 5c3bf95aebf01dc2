import { read, set_cptable, type CellObject } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { writeBlock } from '../text-buffer.js';
import type { TextOutput } from '../types.js';
import { numberText } from './cell-text.js';

set_cptable(codePages);

/** Writes the names and cells of the sheets of an XLS or XLSB workbook. */
export function writeBinaryCells(output: TextOutput, bytes: Buffer, { withComments = false } = {}): void {
  const book = read(bytes, { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false });
  const date1904 = book.Workbook?.WBProps?.date1904 ?? false;
  const textOf = ({ t: type, v: value, z: format }: CellObject): string => {
    if (typeof value === 'number' && type === 'n') return numberText(value, format?.toString(), date1904);
    return typeof value === 'string' ? value : '';
  };

  for (const name of book.SheetNames) {
    writeBlock(output, name);
    const rows = book.Sheets[name]?.['!data'] ?? [];
    // Both levels are sparse, and `forEach` passes over the holes.
    rows.forEach((row) => {
      row.forEach((cell) => {
        output.write(textOf(cell));
        if (withComments) cell.c?.forEach((comment) => writeBlock(output, comment.t));
        output.separate('\t');
      });
      output.separate('\n');
    });
    output.separate('\n\n');
  }
}
