import type { Reporter, TestModule } from 'vitest/node';
import { missingPackages } from '../../scripts/debian-packages.js';

export const suitesLackingPackages = (): string[] => [
  ...new Set<string>(missingPackages('test').flatMap(({ test }) => test ?? [])),
];

/** Names the suites that were left out for lack of a package. With CI=true, any skip fails the run. */
export class SkipReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const packages = missingPackages('test').map(({ name }) => name);
    if (packages.length > 0) {
      console.error(`Skipped for lack of Debian packages: ${suitesLackingPackages().join(', ')}`);
      console.error(`To run them: sudo apt-get install ${packages.join(' ')}`);
    }
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    if (process.env.CI === 'true' && packages.length + skipped.length > 0) {
      console.error('With CI=true, a skipped test is a failure.');
      process.exitCode = 1;
    }
  }
}
