import type { Separator } from '../types.js';

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

/** Groups that hold no text for the reader. So do all that begin with `\*`, except the asides and `SHOWN`. */
export const HIDDEN = words(`colortbl stylesheet info pict objdata fldinst listtable listoverridetable revtbl filetbl
  nonshppict shprslt nonesttables sp xe tc ftnsep ftnsepc aftnsep aftnsepc`);
export const SHOWN = words('shpinst do ud moMath moMathPara');
export const ASIDES = words(`footnote annotation shptxt dptxbxtext header headerl headerr headerf footer footerl
  footerr footerf`);

export const SEPARATORS = new Map<string, Separator>([
  ...[...words('par line row nestrow sect page column'), '\n', '\r'].map((word) => [word, '\n'] as const),
  ...[...words('tab cell nestcell')].map((word) => [word, '\t'] as const),
  ...[...words('emspace enspace qmspace')].map((word) => [word, ' '] as const),
]);

export const CHARACTERS = new Map(
  Object.entries({
    '~': '\xa0',
    _: '-',
    emdash: '—',
    endash: '–',
    bullet: '•',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”',
    zwj: '\u200d',
    zwnj: '\u200c',
  }),
);

export const DOCUMENT_CODE_PAGES = new Map(Object.entries({ mac: 10000, pc: 437, pca: 850 }));

/** By a font's `\fcharset`. Other fonts use the document's code page. */
export const FONT_CODE_PAGES: Partial<Record<number, number>> = {
  0: 1252,
  77: 10000,
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
  254: 437,
  255: 850,
};
