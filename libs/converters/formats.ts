const OOXML = 'application/vnd.openxmlformats-officedocument';
const ODF = 'application/vnd.oasis.opendocument';
const withMacros = (kind: string): string => `application/vnd.ms-${kind}.macroenabled.12`;

export const PDF_TYPE = 'application/pdf';

// prettier-ignore
export const PICTURE_TYPES = [
  'png', 'apng', 'jpeg', 'tiff', 'gif', 'webp', 'avif', 'bmp', 'x-ms-bmp', 'svg+xml',
].map((kind) => `image/${kind}`);

export type OfficeProgram = 'writer' | 'calc' | 'impress' | 'draw';

/** Extensions by type. HTML and CSV are absent on purpose: LibreOffice would guess their encoding. */
const OFFICE_EXTENSIONS: Record<OfficeProgram, Record<string, string>> = {
  writer: {
    'application/msword': 'doc',
    'application/rtf': 'rtf',
    'text/rtf': 'rtf',
    [`${OOXML}.wordprocessingml.document`]: 'docx',
    [`${OOXML}.wordprocessingml.template`]: 'dotx',
    [withMacros('word.document')]: 'docm',
    [withMacros('word.template')]: 'dotm',
    [`${ODF}.text`]: 'odt',
    [`${ODF}.text-template`]: 'ott',
  },
  calc: {
    'application/vnd.ms-excel': 'xls',
    [`${OOXML}.spreadsheetml.sheet`]: 'xlsx',
    [`${OOXML}.spreadsheetml.template`]: 'xltx',
    [withMacros('excel.sheet')]: 'xlsm',
    [withMacros('excel.sheet.binary')]: 'xlsb',
    [withMacros('excel.template')]: 'xltm',
    [`${ODF}.spreadsheet`]: 'ods',
    [`${ODF}.spreadsheet-template`]: 'ots',
  },
  impress: {
    'application/vnd.ms-powerpoint': 'ppt',
    [`${OOXML}.presentationml.presentation`]: 'pptx',
    [`${OOXML}.presentationml.slideshow`]: 'ppsx',
    [`${OOXML}.presentationml.template`]: 'potx',
    [withMacros('powerpoint.presentation')]: 'pptm',
    [withMacros('powerpoint.slideshow')]: 'ppsm',
    [withMacros('powerpoint.template')]: 'potm',
    [`${ODF}.presentation`]: 'odp',
    [`${ODF}.presentation-template`]: 'otp',
  },
  draw: { [`${ODF}.graphics`]: 'odg', [`${ODF}.graphics-template`]: 'otg' },
};

interface OfficeFormat {
  program: OfficeProgram;
  extension: string;
}

export const OFFICE_FORMATS: ReadonlyMap<string, OfficeFormat> = new Map(
  Object.entries(OFFICE_EXTENSIONS).flatMap(([program, extensions]) =>
    Object.entries(extensions).map(([type, extension]) => [type, { program: program as OfficeProgram, extension }]),
  ),
);

const OTHER_TYPES_WITH_TEXT = [
  'message/rfc822',
  'multipart/related',
  'application/vnd.ms-outlook',
  'application/epub+zip',
  'application/zip',
  `${ODF}.text-master`,
];

export const holdsText = (mimeType: string): boolean =>
  /^text\/|^application\/(.+\+)?(json|xml)$/.test(mimeType) ||
  OFFICE_FORMATS.has(mimeType) ||
  OTHER_TYPES_WITH_TEXT.includes(mimeType);

/** Without parameters, and in lower case. */
export const bareType = (mimeType: string): string => mimeType.split(';')[0].trim().toLowerCase();
