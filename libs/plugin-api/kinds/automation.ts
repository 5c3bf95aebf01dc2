import type { Method, PluginOf } from '../context.js';
import type { EventName, Variables } from '../events.js';

/** One value that an administrator gives in a rule. */
export interface Parameter {
  name: string;
  label?: string;
  /** `textarea` is text of several lines. A `folder` is an id or a path. */
  type: 'text' | 'textarea' | 'number' | 'boolean' | 'code' | 'user' | 'role' | 'folder';
  required?: boolean;
  description?: string;
}

export interface Firing {
  variables: Variables;
  params: Record<string, string | number | boolean | undefined>;
}

interface InRules {
  parameters?: Parameter[];
  /** The events that it suits. All of them if absent. */
  events?: EventName[];
}

export interface ActionPlugin extends PluginOf<'action'>, InRules {
  /** Runs before the change. It may change the writable variables, or throw to refuse. */
  pre?: Method<Firing, void>;
  /** Runs after the change, on one node, and again if that node dies. */
  post?: Method<Firing, void>;
}

export interface ValidationPlugin extends PluginOf<'validation'>, InRules {
  /** A rule's actions run if all its validations hold. */
  holds: Method<Firing, boolean>;
}

export type AutomationPlugin = ActionPlugin | ValidationPlugin;
