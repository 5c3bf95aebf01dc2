import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.js';
import { cron as texts } from '../../texts/admin.js';
import { Status } from '../parts/cells.js';

const TONES = { success: 'good', failure: 'bad', interrupted: 'bad', running: 'busy', waiting: 'busy' } as const;

export function RunState({ outcome, startedAt }: Schemas['CronRun']): ReactNode {
  const state = outcome ?? (startedAt ? 'running' : 'waiting');
  return <Status tone={TONES[state]}>{texts.states[state]}</Status>;
}
