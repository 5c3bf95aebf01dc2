import { DAY, runtime, setting, text, whole } from './definition.js';

export const PLUGIN_SETTINGS = {
  'plugin.timeout.seconds': setting(whole(1, DAY), 30, 'The time for one call to a plugin.', runtime),
  'plugin.job.timeout.seconds': setting(whole(1, DAY), 600, 'The same for cron plugins and post actions.', runtime),
  'plugin.memory.mb': setting(whole(32, 65_536), 512, 'The heap of one plugin module.'),
  'security.access.manager': setting(
    text,
    'simple',
    'The access manager: `simple`, `read-recursive`, `recursive` or the name of a plugin.',
    runtime,
  ),
  'version.numeration.adapter': setting(
    text,
    'major-minor',
    'How versions are numbered: `major-minor`, `major-minor-release`, `plain`, `branch` or the name of a plugin.',
    runtime,
  ),
};
