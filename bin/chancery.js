#!/usr/bin/env node
import { existsSync } from 'node:fs';

// Only a clone has the scripts; an installed package comes built.
const setup = new URL('../scripts/setup.js', import.meta.url);
if (existsSync(setup)) await (await import(setup)).setUp();

await import('../dist/apps/cli/main.js');
