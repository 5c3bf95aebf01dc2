import { DAY, runtime, setting, whole } from './definition.js';

export const SCRIPT_SETTINGS = {
  'script.timeout.seconds': setting(whole(1, DAY), 30, 'The time for a script that a request waits for.', runtime),
  'script.job.timeout.seconds': setting(whole(1, DAY), 600, 'The same for a script in the background.', runtime),
  'script.compute.seconds': setting(
    whole(1, DAY),
    10,
    'How much of its time any script may spend computing rather than waiting.',
    runtime,
  ),
  'script.memory.mb': setting(whole(16, 1_024), 64, 'The memory of one running script.', runtime),
};
