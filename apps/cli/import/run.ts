import type { Api } from '../client/api.js';
import type { Lanes } from '../client/lanes.js';
import type { Progress } from '../client/progress.js';
import type { Report } from './report.js';

/** What every part of one import shares. */
export interface Run {
  api: Api;
  lanes: Lanes;
  progress: Progress;
  report: Report;
}
