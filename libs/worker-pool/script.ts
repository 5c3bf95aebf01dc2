import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/**
 * Names a library's worker script: `workerScript('converters', 'worker.js')` for `libs/converters/worker.ts`.
 *
 * Node 20 cannot run TypeScript, and under vitest `import.meta.url` points at the sources. Node's own resolution of
 * `#libs/<name>` leads into `dist/` there as well as in an installed package. Tests therefore run the worker's code
 * as of the last `npm run build`.
 */
export function workerScript(library: string, file: string): URL {
  return new URL(file, pathToFileURL(createRequire(import.meta.url).resolve(`#libs/${library}`)));
}
