import { runtime, setting, text } from './definition.js';

export const OPENKM_SETTINGS = {
  'webservices.visible.properties': setting(
    text,
    'max.file.size',
    "The settings, with commas between, that any user may read through OpenKM's `getConfiguration`.",
    runtime,
  ),
};
