import { installMissingPackages } from './debian-packages.js';
import { run } from './run-program.js';
import { setUp } from './setup.js';

await Promise.all([installMissingPackages('test'), setUp()]);
process.exit(await run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]));
