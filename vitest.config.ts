import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const libs = fileURLToPath(new URL('libs', import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^#libs\/(.+)$/, replacement: `${libs}/$1/index.ts` }] },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [{ extends: true, test: { name: 'unit', include: ['{apps,libs}/**/*.test.ts'] } }],
  },
});
