import { installMissingPackages } from './debian-packages.js';
import { run } from './run-program.js';
import { setUp } from './setup.js';

await setUp();
await installMissingPackages('bench');
process.exit(await run(process.execPath, ['dist/test/bench/main.js', ...process.argv.slice(2)]));
