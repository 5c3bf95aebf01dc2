import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('chancery/package.json'));

/** The installed package, or the clone. */
export const installation = {
  root,
  version: (require('chancery/package.json') as { version: string }).version,
  nodeEntry: join(root, 'dist/apps/node/main.js'),
  examplePlugins: join(root, 'examples/plugins'),
  balancerConfiguration: join(root, 'haproxy/haproxy.cfg'),
};
