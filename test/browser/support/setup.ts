import { build, buildWeb } from '../../../scripts/setup.js';

export async function setup(): Promise<void> {
  await build();
  await buildWeb({ required: true });
}
