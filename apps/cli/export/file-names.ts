import { extname } from 'node:path';
import { nameKey } from '#libs/platform';
import { asOnWindows, SIDECAR_ENDING, VERSION_FILE, withoutUnsafeCharacters } from '../sidecars/layout.js';

/** With a version's name, a number and the sidecar's ending, it stays within the 255 bytes of a file name. */
const MAX_NAME_BYTES = 200;
const MAX_VERSION_BYTES = 24;
const MAX_EXTENSION_BYTES = 16;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

function cut(text: string, bytes: number): string {
  const characters = [...text].slice(0, bytes);
  while (Buffer.byteLength(characters.join('')) > bytes) characters.pop();
  return characters.join('');
}

const safe = (name: string): string => withoutUnsafeCharacters(name.toWellFormed()).replace(/\p{Cc}/gu, '');

/**
 * Names for the files of one folder. Whatever the server sends, each is a single part of a path, differs from the
 * others on any file system, and cannot be taken for a sidecar or a version.
 */
export class FileNames {
  private readonly taken = new Set<string>();

  forItem(name: string): string {
    let plain = asOnWindows(safe(name)) || '_';
    if (WINDOWS_DEVICE.test(plain)) plain = `_${plain}`;
    const extension = Buffer.byteLength(extname(plain)) <= MAX_EXTENSION_BYTES ? extname(plain) : '';
    const stem = cut(plain.slice(0, plain.length - extension.length), MAX_NAME_BYTES - Buffer.byteLength(extension));
    return this.firstFree((number) => {
      const file = `${stem}${number > 0 ? ` (${number})` : ''}${extension}`;
      return nameKey(file).endsWith(SIDECAR_ENDING) || VERSION_FILE.test(nameKey(file)) ? `${file}_` : file;
    });
  }

  /** What stands between `#v` and `#`. */
  forVersion(version: string): string {
    const plain = cut(safe(version).replaceAll('#', ''), MAX_VERSION_BYTES) || '_';
    return this.firstFree((number) => (number > 0 ? `${plain}_${number}` : plain));
  }

  private firstFree(candidate: (number: number) => string): string {
    for (let number = 0; ; number++) {
      const name = candidate(number);
      if (this.taken.has(nameKey(name))) continue;
      this.taken.add(nameKey(name));
      return name;
    }
  }
}
