import type { GreyImage } from '../types.js';
import { EMBEDDED_LANGUAGE, embeddedTesseract } from './embedded-tesseract.js';
import { readPage } from './read-page.js';
import { systemLanguages, systemTesseract } from './system-tesseract.js';
import type { Word, WordReader } from './words.js';

export interface Ocr {
  /** Missing if none of the languages can be read. */
  engine?: (image: GreyImage) => Promise<string>;
  /** Gives single words and their places. Missing when `engine` is. */
  reader?: WordReader;
  /** Names the languages that cannot be read, and the cure. */
  shortfall?: string;
}

/** The system's Tesseract if it has any of the languages, else the embedded one. */
export async function ocrFor(wanted: string[]): Promise<Ocr> {
  const languages = wanted.length > 0 ? wanted : [EMBEDDED_LANGUAGE];
  const installed = await systemLanguages();
  const onSystem = languages.filter((language) => installed.includes(language));
  const usable = onSystem.length > 0 ? onSystem : languages.filter((language) => language === EMBEDDED_LANGUAGE);
  const missing = languages.filter((language) => !usable.includes(language));
  const reader = onSystem.length > 0 ? systemTesseract(onSystem) : embeddedTesseract;
  return {
    ...(usable.length > 0 && { reader, engine: async (image) => joinWords(await readPage(image, reader)) }),
    ...(missing.length > 0 && { shortfall: describeMissing(missing) }),
  };
}

function describeMissing(languages: string[]): string {
  const packages = languages.map((language) => `tesseract-ocr-${language.replaceAll('_', '-')}`).join(' ');
  return `The OCR language ${languages.join(', ')} is not installed. On Debian, install: tesseract-ocr ${packages}.`;
}

function joinWords(words: Word[]): string {
  return words
    .map(({ text, line }, index) => text + (words[index + 1]?.line === line ? ' ' : '\n'))
    .join('')
    .replace(/(?<=[\u3040-\u30ff\u4e00-\u9fff]) (?=[\u3040-\u30ff\u4e00-\u9fff])/g, '');
}
