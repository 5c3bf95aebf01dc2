import type { ReactNode } from 'react';

/** A global of a script, or with a dotted name a member of one. */
export interface ScriptCompletion {
  name: string;
  /** Its signature or type. It is a function if this starts with a bracket. */
  detail?: string;
  info?: string;
}

export interface XmlCompletion {
  name: string;
  /** Whether it can be the root. */
  top?: boolean;
  /** The names of the elements that it may hold. Any, if absent. */
  children?: readonly string[];
  attributes?: readonly (string | { name: string; values?: readonly string[] })[];
}

export interface CodeFault {
  line: number;
  message: string;
}

export interface CodeEditorProps {
  language: 'script' | 'xml' | 'json';
  value: string;
  onChange?: (value: string) => void;
  label: string;
  description?: string;
  /** Marked in the text, and listed under it. */
  faults?: readonly CodeFault[];
  /** For a script, globals beyond the script API. For XML, the elements. A string is just a name. */
  completions?: readonly (string | ScriptCompletion | XmlCompletion)[];
  readOnly?: boolean;
  minLines?: number;
  /** Further buttons, beside the one for the large view. */
  tools?: ReactNode;
  /** What Ctrl+Enter does. */
  onRun?: () => void;
}
