import iconv from 'iconv-lite';

const NAMED_CODE_PAGES: Partial<Record<number, string>> = {
  1200: 'utf-16le',
  10000: 'macintosh',
  10007: 'maccyrillic',
  10029: 'maccenteuro',
  20866: 'koi8-r',
  21866: 'koi8-u',
  50220: 'iso-2022-jp',
  50221: 'iso-2022-jp',
  50222: 'iso-2022-jp',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
};

/** The name of the encoding that Windows knows by this number. */
export function encodingOfCodePage(codePage: number | undefined): string | undefined {
  if (codePage === undefined) return undefined;
  const name = codePage > 28591 && codePage <= 28606 ? `iso-8859-${codePage - 28590}` : `cp${codePage}`;
  return NAMED_CODE_PAGES[codePage] ?? (iconv.encodingExists(name) ? name : undefined);
}
