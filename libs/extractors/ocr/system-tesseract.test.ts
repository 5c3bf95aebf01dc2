import { expect, it } from 'vitest';
import { wordsOf } from '../testing/extract.js';
import { pictureOf } from '../testing/make-files.js';
import { systemLanguages } from './system-tesseract.js';

const hasGerman = (await systemLanguages()).includes('deu');

it.runIf(hasGerman)("reads another language with the system's Tesseract", async () => {
  const sentence = 'Die Größe der Kräne wird geprüft';
  const picture = await (await pictureOf(sentence)).toBuffer();
  expect(await wordsOf(picture, 'scan.png', { ocr: true, ocrLanguages: ['deu', 'eng'] })).toBe(sentence);
});
