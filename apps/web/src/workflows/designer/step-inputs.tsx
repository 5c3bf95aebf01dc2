import { Switch, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { designer, properties as texts } from '../../texts/workflows.js';
import { kindOf } from '../diagram/step-look.js';
import type { StepType } from '../model/definition.js';
import type { Drawing, DrawnStep } from '../model/drawing.js';
import { exitNames } from '../model/edits.js';
import type { Bindings } from './bindings.js';
import { DurationInput } from './duration-input.js';
import { FormInput } from './form-input.js';
import { MailInputs } from './mail-inputs.js';
import { ScriptInput } from './script-input.js';

/** The properties whose inputs show their faults themselves. */
export const OWN_PROPERTIES: Record<StepType, string[]> = {
  start: ['form'],
  task: ['form', 'assign', 'due', 'repeat'],
  action: ['script'],
  decision: ['script'],
  library: ['script'],
  mail: ['to', 'subject', 'body'],
  fork: [],
  join: [],
  end: [],
};

interface Props {
  drawing: Drawing;
  step: DrawnStep;
  bound: Bindings<DrawnStep>;
}

/** What only steps of this type have. */
export function StepInputs({ drawing, step, bound }: Props): ReactNode {
  const kind = kindOf(step);
  const form = { ...bound.code('form'), step: step.name, transitions: exitNames(drawing, step.id) };
  switch (kind) {
    case 'start':
      return <FormInput label={texts.startForm} {...form} />;
    case 'task':
      return (
        <>
          <ScriptInput
            label={texts.assign}
            description={texts.assignHint}
            minLines={2}
            drawing={drawing}
            {...bound.code('assign')}
          />
          <FormInput label={texts.form} {...form} />
          <DurationInput label={texts.due} description={texts.dueHint} {...bound.value('due')} />
          <DurationInput label={texts.repeat} description={texts.repeatHint} {...bound.value('repeat')} />
        </>
      );
    case 'mail':
      return (
        <>
          <TextInput label={texts.to} description={texts.toHint} {...bound.text('to')} />
          <MailInputs bound={bound} />
        </>
      );
    case 'end':
      return (
        <Switch
          label={texts.endsRun}
          checked={step.endsRun ?? false}
          onChange={({ target }) => bound.set({ endsRun: target.checked || undefined })}
        />
      );
    case 'fork':
    case 'join':
      return (
        <Text size="sm" c="dimmed">
          {designer.kindHints[kind]}
        </Text>
      );
    default:
      return (
        <ScriptInput
          label={texts.script}
          description={texts.scriptHint(kind, form.transitions)}
          minLines={8}
          drawing={drawing}
          {...bound.code('script')}
        />
      );
  }
}

export function NotificationInputs({ step, bound }: Omit<Props, 'drawing'>): ReactNode {
  return (
    <>
      <Switch
        label={texts.notify}
        description={texts.notifyHint}
        checked={step.notify ?? false}
        onChange={({ target }) => bound.set({ notify: target.checked || undefined })}
      />
      <MailInputs bound={bound} />
    </>
  );
}
