// npm runs this after an install, before packing, and when the package is installed from git.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run-program.js';
import { buildWeb, setUp } from './setup.js';

if (process.env.npm_command === 'pack' || process.env.npm_command === 'publish') {
  await setUp();
  // A clone can do without the web interface and build it later; a package cannot.
  await buildWeb({ required: true });
} else if (existsSync(join(root, 'node_modules/typescript'))) await import('./build.js');
