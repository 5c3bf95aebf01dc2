import { SSF } from '@e965/xlsx';

const formats = SSF as {
  format(format: string, value: number, options: { date1904: boolean }): string;
  is_date(format: string): boolean;
  get_table(): Partial<Record<number, string>>;
};

/** Excel shows these in the reader's own way of writing dates, which a file does not record. */
const LOCAL_DATES = new Map([
  ['m/d/yy', 'yyyy-mm-dd'],
  ['m/d/yy h:mm', 'yyyy-mm-dd hh:mm'],
]);

export const builtInFormat = (id: number): string | undefined => formats.get_table()[id];

/** A number as its cell shows it, except that long numbers keep all their digits. */
export function numberText(value: number, format: string | undefined, date1904: boolean): string {
  const plain = String(Number(value.toPrecision(15)));
  if (format === undefined || /^(general|@)$/i.test(format)) return plain;
  const options = { date1904 };
  try {
    return formats.format(LOCAL_DATES.get(format) ?? format, value, options).trim() || plain;
  } catch {
    return formats.is_date(format) ? dottedDate(value, format, options) : plain;
  }
}

/** The formatter takes the dots of `dd.mm.yyyy` for decimal points. */
function dottedDate(value: number, format: string, options: { date1904: boolean }): string {
  try {
    return formats.format(format.replace(/\\?\./g, '\\.'), value, options);
  } catch {
    return formats.format('yyyy-mm-dd', value, options);
  }
}

/** A header or footer without its codes for place, font, colour and page number. */
export function headerText(codes: string): string {
  return codes.replace(/&("[^"]*"|K[\dA-F+-]{6}|\d+|.)/gi, (_, code: string) => {
    if (code === '&') return '&';
    return /^[LCRPNDTAFZG]$/.test(code) ? ' ' : '';
  });
}
