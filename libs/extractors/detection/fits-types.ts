import { extname } from 'node:path';
import { lookup } from 'mime-types';
import { MIME } from './mime-types.js';

/** Types that say how a file is built and not what it is. Its extension then knows more. */
const VAGUE: string[] = [MIME.binary, MIME.text, MIME.xml, MIME.zip, MIME.compoundFile];

/** Whether a file is one of those that a plugin asks for. Both lists are in lower case. */
export function fitsTypes(
  { mimeTypes = [], extensions = [] }: { mimeTypes?: readonly string[]; extensions?: readonly string[] },
  { name, mimeType }: { name: string; mimeType: string },
): boolean {
  if (extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`))) return true;
  const detected = mimeType.split(';')[0].trim().toLowerCase();
  const named = VAGUE.includes(detected) && lookup(extname(name));
  return [detected, named || detected].some(
    (type) => mimeTypes.includes(type) || mimeTypes.includes(type.replace(/\/.*/, '/*')),
  );
}
