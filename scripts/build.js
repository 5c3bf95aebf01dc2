import { build, buildWeb } from './setup.js';

await build();
await buildWeb();
