import {
  BookOpen,
  Clock,
  Code,
  Diamond,
  Flag,
  Mail,
  Merge,
  Play,
  Split,
  UserRound,
  type LucideIcon,
} from 'lucide-react';
import type { Step, StepType } from '../model/definition.js';
import { isScheduled } from '../model/drawing.js';

/** To the engine, a scheduled step is an action with a special name. */
export type StepKind = StepType | 'scheduled';

export const kindOf = (step: Step): StepKind => (isScheduled(step) ? 'scheduled' : step.type);

/** In the order of the palette. */
export const LOOKS: Record<StepKind, { icon: LucideIcon; color: string }> = {
  start: { icon: Play, color: 'green' },
  task: { icon: UserRound, color: 'indigo' },
  action: { icon: Code, color: 'violet' },
  decision: { icon: Diamond, color: 'yellow' },
  mail: { icon: Mail, color: 'cyan' },
  fork: { icon: Split, color: 'teal' },
  join: { icon: Merge, color: 'teal' },
  end: { icon: Flag, color: 'gray' },
  scheduled: { icon: Clock, color: 'violet' },
  library: { icon: BookOpen, color: 'gray' },
};
