import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { copyFile, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConversionError, damaged, encrypted } from '../errors.js';
import { OFFICE_FORMATS } from '../formats.js';
import type { Source } from '../types.js';
import { isEncrypted, isOfficeFile } from './diagnosis.js';
import { findLibreOffice } from './installation.js';
import { writeProfile } from './profile.js';

const OFF = { type: 'boolean', value: 'false' };
const AS_PRINTED = { ExportFormFields: OFF, ExportNotes: OFF };
const EXPORT_OPTIONS = { pdf: AS_PRINTED, pdfa: { ...AS_PRINTED, SelectPdfVersion: { type: 'long', value: '1' } } };

/**
 * Gives the path of a PDF in `folder`. Each run has its own profile, so runs neither meet nor remember one another.
 * LibreOffice stays in the worker's process group, and so is measured and killed with it.
 */
export async function exportPdf(source: Source, format: 'pdf' | 'pdfa', folder: string): Promise<string> {
  const [office, known] = [findLibreOffice(), OFFICE_FORMATS.get(source.mimeType)];
  if (!office || !known) throw new ConversionError('unsupported', 'LibreOffice is no longer installed.');
  const bytes = await readFile(source.path);
  if (!(await isOfficeFile(bytes))) throw damaged(`it is not a whole .${known.extension} file`);

  const [input, output, profile] = [`document.${known.extension}`, 'document.pdf', 'profile'].map((name) =>
    join(folder, name),
  );
  await copyFile(source.path, input);
  await writeProfile(profile);
  const filter = `pdf:${known.program}_pdf_Export:${JSON.stringify(EXPORT_OPTIONS[format])}`;
  const args = [`-env:UserInstallation=${pathToFileURL(profile).href}`, '--headless', '--norestore', '--nolockcheck'];
  const child = spawn(office.command, [...args, '--convert-to', filter, '--outdir', folder, input], {
    cwd: folder,
    env: { PATH: process.env.PATH, LANG: process.env.LANG, TZ: process.env.TZ, HOME: folder, TMPDIR: folder },
    stdio: 'ignore',
  });
  const [code, signal] = (await once(child, 'exit')) as [number | null, string | null];

  // It exits with 0 even if it could not open the file.
  if (code === 0 && existsSync(output)) return output;
  if (await isEncrypted(bytes)) throw encrypted();
  if (code === 0) throw damaged('LibreOffice cannot open it');
  throw new ConversionError('failed', `LibreOffice failed on this file (${signal ?? `exit code ${code}`}).`);
}
