import { install } from './setup.js';

await install();
