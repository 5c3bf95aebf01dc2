/** A benchmark prints its figures beside its baseline's. It is given the arguments that follow its name. */
interface Benchmark {
  run(args: string[]): Promise<void>;
}

const BENCHMARKS: Record<string, () => Promise<Benchmark>> = {
  extracting: () => import('./extracting/run.js'),
  growth: () => import('./http/growth.js'),
  'large-file': () => import('./http/large-file.js'),
  pdf: () => import('./pdf/run.js'),
  propagation: () => import('./http/propagation.js'),
  replication: () => import('./replication/run.js'),
  requests: () => import('./http/requests.js'),
  search: () => import('./search/run.js'),
};

const [chosen, ...args] = process.argv.slice(2);
if (chosen !== undefined && !Object.hasOwn(BENCHMARKS, chosen)) {
  console.error(`There is no benchmark "${chosen}". Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

for (const name of chosen === undefined ? Object.keys(BENCHMARKS) : [chosen]) {
  console.log(`\n## ${name}\n`);
  await (await BENCHMARKS[name]()).run(args);
}
