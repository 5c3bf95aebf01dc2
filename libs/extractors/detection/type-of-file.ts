import { open } from 'node:fs/promises';
import type { StoredFile } from '../types.js';
import { detectType } from './detect-type.js';

const HEAD_BYTES = 64 * 1024;

export async function typeOfFile({ path, name }: StoredFile): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return await detectType(buffer.subarray(0, bytesRead), name, (await file.stat()).size);
  } finally {
    await file.close();
  }
}
