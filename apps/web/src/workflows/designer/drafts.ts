import { currentUser } from '../../session/user.js';
import type { Drawing } from '../model/drawing.js';

/** The deployed version that a drawing started from, if any. */
export interface Base {
  name?: string;
  version?: number;
}

/** What has not been deployed. The browser keeps it, so it outlasts a crash. */
export interface Draft {
  drawing: Drawing;
  base: Base;
}

const keyOf = (workflow = ''): string => `chancery-workflow-draft ${JSON.stringify([currentUser().name, workflow])}`;

export function readDraft(workflow: string | undefined): Draft | undefined {
  try {
    return (JSON.parse(localStorage.getItem(keyOf(workflow)) ?? 'null') as Draft | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Without a draft, it removes the one that is kept. False if the browser has no room, or forbids it. */
export function keepDraft(workflow: string | undefined, draft?: Draft): boolean {
  try {
    if (draft) localStorage.setItem(keyOf(workflow), JSON.stringify(draft));
    else localStorage.removeItem(keyOf(workflow));
    return true;
  } catch {
    return false;
  }
}
