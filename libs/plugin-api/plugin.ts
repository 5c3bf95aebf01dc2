import type { AutomationPlugin } from './kinds/automation.js';
import type { ContentPlugin } from './kinds/content.js';
import type { FormPlugin } from './kinds/forms.js';
import type { SystemPlugin } from './kinds/system.js';
import type { ViewPlugin } from './kinds/views.js';

/** A plugin module's default export is one of these, or an array of them. */
export type Plugin = AutomationPlugin | ContentPlugin | FormPlugin | SystemPlugin | ViewPlugin;
