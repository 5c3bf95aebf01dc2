import { z } from 'zod';
import { secondsIn } from '../durations.js';
import { runtime, setting, whole } from './definition.js';

const duration = z.string().refine(secondsIn, 'must be an ISO 8601 duration of a second or more, such as PT60S');

export const WORKFLOW_SETTINGS = {
  'scheduled.actions.rate': setting(
    duration,
    'PT60S',
    'How often the `scheduled_…` actions of each run are run.',
    runtime,
  ),
  'workflow.step.limit': setting(whole(10, 1_000_000), 500, 'How many steps a run may take without waiting.', runtime),
};
