import { Divider, Group, NativeSelect, Stack, Tabs, Textarea, TextInput, Title } from '@mantine/core';
import { Copy, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { diagram, properties as texts } from '../../texts/workflows.js';
import { kindOf } from '../diagram/step-look.js';
import { StepIcon } from '../diagram/step-node.js';
import { hasEntry, hasExit, sidesOf, type DrawnStep } from '../model/drawing.js';
import { changeStep, sidesWith } from '../model/edits.js';
import { SIDES, type Side } from '../model/geometry.js';
import { Tool } from '../tool.js';
import { bind } from './bindings.js';
import { OwnFaults } from './fault-list.js';
import type { PlacedFault } from './faults.js';
import { StepExits } from './step-exits.js';
import { NotificationInputs, OWN_PROPERTIES, StepInputs } from './step-inputs.js';
import { NAME_FIELD, type Commands } from './use-commands.js';
import type { Editor } from './use-editor.js';

const SIDE_CHOICES = SIDES.map((value) => ({ value, label: texts.sides[value] }));

interface Props {
  editor: Editor;
  commands: Commands;
  step: DrawnStep;
  faults: PlacedFault[];
}

export function StepProperties({ editor: { drawing, edit }, commands, step, faults }: Props): ReactNode {
  const kind = kindOf(step);
  const bound = bind(step, faults, (changes, typedIn) =>
    edit((now) => changeStep(now, step.id, changes), typedIn && `step ${step.id} ${typedIn}`),
  );
  const side = (end: 'source' | 'target'): ReactNode => (
    <NativeSelect
      label={texts.positions[end]}
      data={SIDE_CHOICES}
      value={sidesOf(step)[end]}
      onChange={({ target }) => bound.set(sidesWith(step, end, target.value as Side))}
    />
  );
  const general = (
    <Stack gap="sm">
      <Group gap="xs" align="start" wrap="nowrap">
        <TextInput id={NAME_FIELD} label={texts.name} flex={1} maxLength={200} {...bound.text('name')} />
        <TextInput label={texts.id} variant="filled" w={64} value={step.id} readOnly tabIndex={-1} />
      </Group>
      <StepInputs {...{ drawing, step, bound }} />
      {hasExit(step) && <StepExits {...{ drawing, step, commands }} />}
      <Divider />
      <Textarea label={texts.description} autosize minRows={2} maxLength={10_000} {...bound.text('description')} />
      <Group gap="xs" grow>
        {hasExit(step) && side('source')}
        {hasEntry(step) && side('target')}
      </Group>
    </Stack>
  );

  return (
    <Stack gap="sm">
      <Group gap={2} wrap="nowrap">
        <StepIcon kind={kind} />
        <Title order={2} flex={1} ml="xs">
          {diagram.kinds[kind]}
        </Title>
        <Tool label={texts.duplicate} icon={Copy} onClick={() => commands.duplicate(step)} />
        <Tool label={texts.removeStep} icon={Trash2} onClick={commands.remove} />
      </Group>
      {kind === 'task' ? (
        <Tabs defaultValue="task" keepMounted={false}>
          <Tabs.List mb="sm">
            <Tabs.Tab value="task">{texts.taskTab}</Tabs.Tab>
            <Tabs.Tab value="notification">{texts.notificationTab}</Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel value="task">{general}</Tabs.Panel>
          <Tabs.Panel value="notification">
            <Stack gap="sm">
              <NotificationInputs {...{ step, bound }} />
            </Stack>
          </Tabs.Panel>
        </Tabs>
      ) : (
        general
      )}
      <OwnFaults faults={faults.filter(({ field = '' }) => !['name', ...OWN_PROPERTIES[step.type]].includes(field))} />
    </Stack>
  );
}
