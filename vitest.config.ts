import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';
import { SkipReporter, suitesLackingPackages } from './test/support/skips.js';

const libs = fileURLToPath(new URL('libs', import.meta.url));
const resolve = { alias: [{ find: /^#libs\/(.+)$/, replacement: `${libs}/$1/index.ts` }] };

const project = (name: string, include: string, options = {}) => ({
  resolve,
  test: {
    name,
    include: [include],
    exclude: [...defaultExclude, ...suitesLackingPackages()],
    setupFiles: ['test/support/file-setup.ts'],
    // Limits for a hang, not for speed: two files share the machine, and it may be a slow one.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 60_000 } },
    ...options,
  },
});

// Only the suites that run the built programs pay for a build.
const built = { globalSetup: ['test/support/build-setup.ts'] };

export default defineConfig({
  resolve,
  test: {
    globalSetup: ['test/support/global-setup.ts'],
    reporters: ['default', new SkipReporter()],
    // The default leaves one of two cores idle, and most of these tests spend their time waiting.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    teardownTimeout: 60_000,
    projects: [
      project('unit', '{apps,libs,scripts}/**/*.test.ts'),
      project('api', 'test/api/**/*.test.ts', built),
      project('cluster', 'test/cluster/**/*.test.ts', built),
      project('browser', 'test/browser/**/*.test.ts', { globalSetup: ['test/browser/support/setup.ts'] }),
    ],
  },
});
