const OOXML = 'application/vnd.openxmlformats-officedocument';

export const MIME = {
  binary: 'application/octet-stream',
  compoundFile: 'application/x-ole-storage',
  doc: 'application/msword',
  docx: `${OOXML}.wordprocessingml.document`,
  eml: 'message/rfc822',
  epub: 'application/epub+zip',
  html: 'text/html',
  mbox: 'application/mbox',
  mhtml: 'multipart/related',
  msg: 'application/vnd.ms-outlook',
  pdf: 'application/pdf',
  ppt: 'application/vnd.ms-powerpoint',
  pptx: `${OOXML}.presentationml.presentation`,
  rtf: 'application/rtf',
  svg: 'image/svg+xml',
  text: 'text/plain',
  tnef: 'application/vnd.ms-tnef',
  xhtml: 'application/xhtml+xml',
  xls: 'application/vnd.ms-excel',
  xlsb: 'application/vnd.ms-excel.sheet.binary.macroenabled.12',
  xlsx: `${OOXML}.spreadsheetml.sheet`,
  xml: 'application/xml',
  zip: 'application/zip',
} as const;

const withMacros = (program: string, ...kinds: string[]): string[] =>
  kinds.map((kind) => `application/vnd.ms-${program}.${kind}.macroenabled.12`);

// Each family starts with its plain document; templates and files with macros are read in the same way.
export const WORD_TYPES = [
  MIME.docx,
  `${OOXML}.wordprocessingml.template`,
  ...withMacros('word', 'document', 'template'),
];
export const EXCEL_TYPES = [MIME.xlsx, `${OOXML}.spreadsheetml.template`, ...withMacros('excel', 'sheet', 'template')];
export const POWERPOINT_TYPES = [
  MIME.pptx,
  `${OOXML}.presentationml.template`,
  `${OOXML}.presentationml.slideshow`,
  ...withMacros('powerpoint', 'presentation', 'template', 'slideshow'),
];
export const OOXML_TYPES = [...WORD_TYPES, ...EXCEL_TYPES, ...POWERPOINT_TYPES];

export const OPEN_DOCUMENT_TYPES = ['text', 'spreadsheet', 'presentation', 'graphics']
  .flatMap((kind) => [kind, `${kind}-template`])
  .concat('text-master')
  .map((kind) => `application/vnd.oasis.opendocument.${kind}`);

export const IMAGE_TYPES = ['png', 'apng', 'jpeg', 'tiff', 'gif', 'webp', 'avif', 'bmp'].map((kind) => `image/${kind}`);

/** Whether the file's characters are its text, with no markup to take out. */
export function isPlainText(mimeType: string): boolean {
  if (mimeType.startsWith('text/')) return !/^text\/(html|xml|rtf)$/.test(mimeType);
  return /^application\/(.+\+)?json$/.test(mimeType);
}
