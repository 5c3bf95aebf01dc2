import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessMissing } from '#libs/platform';

export const adminPasswordFile = (home: string): string => join(home, 'admin-password');

/** The password that a node generated for `admin`. Only a node can tell that one is needed. */
export async function generatedAdminPassword(home: string): Promise<string | undefined> {
  return (await unlessMissing(readFile(adminPasswordFile(home), 'utf8')))?.trim();
}
