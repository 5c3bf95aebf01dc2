import { run } from './run-program.js';
import { setUp } from './setup.js';

await setUp();
process.exit(await run(process.execPath, ['dist/test/chaos/main.js', ...process.argv.slice(2)]));
