import { readFileSync, statSync } from 'node:fs';
import type { Pdfium } from './module.js';
import { substituteFor } from './substitute-fonts.js';

type Callback = (...args: number[]) => number;

// TypeScript has these only among the types for browsers.
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { f: Callback } };
};

/** Positions in an FPDF_SYSFONTINFO, which holds a version and then eight optional functions. */
const FIELDS = { firstFunction: 1, mapFont: 3, getFontData: 5, getFaceName: 6, end: 9 };
const WHOLE_FILE = 0;

/** PDFium in WebAssembly sees no files, so it gets its substitute fonts through callbacks. */
export function supplyFonts(pdfium: Pdfium): void {
  /** A font's handle is its position here, from 1. */
  const paths: string[] = [];
  const textAt = (pointer: number): string => {
    const rest = pdfium.HEAPU8.subarray(pointer >>> 0);
    return Buffer.from(rest.subarray(0, rest.indexOf(0))).toString('latin1');
  };

  const mapFont: Callback = (_self, weight, italic, charset, pitchAndFamily, name) => {
    const path = substituteFor({ name: textAt(name), weight, italic: italic !== 0, charset, pitchAndFamily });
    return path ? paths.indexOf(path) + 1 || paths.push(path) : 0;
  };
  const getFontData: Callback = (_self, handle, table, buffer, size) => {
    if (table !== WHOLE_FILE) return 0;
    const { size: needed } = statSync(paths[handle - 1]);
    if (size >= needed) pdfium.HEAPU8.set(readFileSync(paths[handle - 1]), buffer >>> 0);
    return needed;
  };
  // PDFium keeps a loaded font under this name.
  const getFaceName: Callback = (_self, handle, buffer, size) => {
    const name = Buffer.from(`Substitute${handle}\0`);
    if (size >= name.length) pdfium.HEAPU8.set(name, buffer >>> 0);
    return name.length;
  };

  // The table of functions cannot grow, so ours take the places of the defaults that they replace.
  const info = pdfium._FPDF_GetDefaultSystemFontInfo();
  const fields = pdfium.HEAPU32.subarray(info / 4, info / 4 + FIELDS.end);
  const defaults = [...fields];
  fields.fill(0, FIELDS.firstFunction);
  for (const [field, callback, parameters] of [
    [FIELDS.mapFont, mapFont, 7],
    [FIELDS.getFontData, getFontData, 5],
    [FIELDS.getFaceName, getFaceName, 4],
  ] as const) {
    fields[field] = defaults[field];
    pdfium.wasmExports.__indirect_function_table.set(fields[field], asWasmFunction(callback, parameters));
  }
  pdfium._FPDF_SetSystemFontInfo(info);
}

/** A table takes only WebAssembly functions. A module that exports its one import makes one. */
function asWasmFunction(callback: Callback, parameters: number): Callback {
  const [INT32, FUNCTION_TYPE] = [0x7f, 0x60];
  const section = (id: number, entry: number[]): number[] => [id, entry.length + 1, 1, ...entry];
  const name = [1, 'f'.charCodeAt(0)];
  const code = Uint8Array.from([
    ...Buffer.from('\0asm\x01\0\0\0'),
    ...section(1, [FUNCTION_TYPE, parameters, ...Array<number>(parameters).fill(INT32), 1, INT32]),
    ...section(2, [...name, ...name, 0, 0]),
    ...section(7, [...name, 0, 0]),
  ]);
  return new WebAssembly.Instance(new WebAssembly.Module(code), { f: { f: callback } }).exports.f;
}
