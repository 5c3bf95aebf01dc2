/** Pages count from 1. `width` is in pixels; a picture that is narrower is not enlarged. */
export type Target =
  | { format: 'pdf' }
  | { format: 'pdfa' }
  | { format: 'png' | 'svg'; page: number; width?: number }
  | { format: 'thumbnail' };

const MIME_TYPES: Record<Target['format'], string> = {
  pdf: 'application/pdf',
  pdfa: 'application/pdf',
  png: 'image/png',
  svg: 'image/svg+xml',
  thumbnail: 'image/png',
};

export const mimeTypeOf = (target: Target): string => MIME_TYPES[target.format];

export const isWholeDocument = (target: Target): target is Extract<Target, { format: 'pdf' | 'pdfa' }> =>
  target.format === 'pdf' || target.format === 'pdfa';
