// This is `chancery/plugin`. Every name here is a promise to the authors of plugins.
export type * from './context.js';
export { EVENTS, type EventName, type Variables } from './events.js';
export type * from './item.js';
export type * from './kinds/automation.js';
export type * from './kinds/content.js';
export type * from './kinds/forms.js';
export type * from './kinds/system.js';
export type * from './kinds/views.js';
export type { Plugin } from './plugin.js';
export type * from './repository.js';
export { startTestNode, type TestNode } from './test-node.js';
