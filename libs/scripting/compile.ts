import { Script } from 'node:vm';
import { LRUCache } from 'lru-cache';
import { transform } from 'sucrase';
import { errorMessage } from '#libs/platform';
import { ScriptError } from './errors.js';

export const MAX_SOURCE_LENGTH = 200_000;

export interface SyntaxFault {
  message: string;
  line: number;
}

function withoutTypes(source: string): string | SyntaxFault {
  try {
    return transform(source, { transforms: ['typescript'], disableESTransforms: true, keepUnusedImports: true }).code;
  } catch (error) {
    if (error instanceof RangeError) return { message: 'It is nested too deeply.', line: 1 };
    const { loc } = error as { loc?: { line: number } };
    return { message: errorMessage(error).replace(/ \(\d+:\d+\)$/, ''), line: loc?.line ?? 1 };
  }
}

function translate(source: string): string | SyntaxFault {
  const body = withoutTypes(source.replace(/\r\n?/g, '\n'));
  if (typeof body !== 'string') return body;
  const code = `(async function () { 'use strict'; ${body}\n})`;
  try {
    // Parsed and never run. It finds what sucrase lets pass, such as a name that is declared twice.
    new Script(code, { filename: 'script' });
    return code;
  } catch (error) {
    const line = Number(/^script:(\d+)/.exec((error as Error).stack ?? '')?.[1] ?? 1);
    const message = errorMessage(error).replace(/^Cannot use import .*/, 'Use "await library(name)", not import');
    return { message, line: Math.min(line, body.split('\n').length) };
  }
}

const compiled = new LRUCache<string, string | SyntaxFault>({
  maxSize: 20 * MAX_SOURCE_LENGTH,
  sizeCalculation: (_code, source) => source.length + 100,
  memoMethod: translate,
});

/** Gives a JavaScript function expression whose lines are those of the source. */
function compile(source: string): string | SyntaxFault {
  if (source.length <= MAX_SOURCE_LENGTH) return compiled.memo(source);
  return { message: `A script may have at most ${MAX_SOURCE_LENGTH} characters.`, line: 1 };
}

export function codeOf(script: string, source: string): string {
  const code = compile(source);
  if (typeof code === 'string') return code;
  throw new ScriptError({ script, reason: code.message, line: code.line });
}

export function syntaxFaultIn(source: string): SyntaxFault | undefined {
  const code = compile(source);
  return typeof code === 'string' ? undefined : code;
}
