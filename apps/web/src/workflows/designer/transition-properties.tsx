import { Button, Checkbox, ColorInput, Divider, Group, NativeSelect, Stack, TextInput, Title } from '@mantine/core';
import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { properties as texts } from '../../texts/workflows.js';
import { stepElement } from '../diagram/elements.js';
import type { LineType } from '../model/definition.js';
import { hasEntry, hasExit, stepOf, type DrawnTransition } from '../model/drawing.js';
import { changeTransition } from '../model/edits.js';
import { Tool } from '../tool.js';
import { bind } from './bindings.js';
import { OwnFaults } from './fault-list.js';
import type { PlacedFault } from './faults.js';
import { ScriptInput } from './script-input.js';
import { NAME_FIELD, type Commands } from './use-commands.js';
import type { Editor } from './use-editor.js';

const LINE_TYPES = Object.entries(texts.lineTypes).map(([value, label]) => ({ value, label }));
const SWATCHES = ['#2f9e44', '#e03131', '#1c7ed6', '#868e96', '#f08c00', '#e8590c', '#9c36b5'];
const OWN_PROPERTIES = ['name', 'script', 'color'];

/** Only a whole colour, or none, gets into the drawing. */
function Colour({
  value,
  onChange,
  error,
}: {
  value: string;
  onChange: (colour: string) => void;
  error?: string;
}): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <ColorInput
      label={texts.color}
      placeholder={texts.noColor}
      swatches={SWATCHES}
      withEyeDropper={false}
      fixOnBlur={false}
      error={error}
      value={typed ?? value}
      onChange={(text) => (/^(#[\da-f]{6})?$/i.test(text) ? [setTyped(undefined), onChange(text)] : setTyped(text))}
      onBlur={() => setTyped(undefined)}
    />
  );
}

interface Props {
  editor: Editor;
  commands: Commands;
  transition: DrawnTransition;
  faults: PlacedFault[];
}

export function TransitionProperties({ editor: { drawing, edit }, commands, transition, faults }: Props): ReactNode {
  const { key } = transition;
  const bound = bind(transition, faults, (changes, typedIn) =>
    edit((now) => changeTransition(now, key, changes), typedIn && `transition ${key} ${typedIn}`),
  );
  const end = (which: 'from' | 'to', fits: typeof hasExit): ReactNode => (
    <Stack gap={4} miw={0}>
      <NativeSelect
        label={texts.ends[which]}
        data={drawing.steps
          .filter((step) => fits(step) || step.id === transition[which])
          .map(({ id, name }) => ({ value: String(id), label: name }))}
        value={transition[which]}
        onChange={({ target }) => bound.set({ [which]: Number(target.value) })}
      />
      <Button
        variant="subtle"
        size="compact-xs"
        mr="auto"
        maw="100%"
        onClick={() => commands.open(stepElement(transition[which]))}
      >
        {texts.goTo(stepOf(drawing, transition[which]).name)}
      </Button>
    </Stack>
  );

  return (
    <Stack gap="sm">
      <Group gap={2}>
        <Title order={2} flex={1}>
          {texts.transition}
        </Title>
        <Tool label={texts.removeTransition} icon={Trash2} onClick={commands.remove} />
      </Group>
      <TextInput
        id={NAME_FIELD}
        label={texts.name}
        description={texts.transitionNameHint}
        maxLength={200}
        {...bound.text('name')}
      />
      <Group gap="xs" grow align="start">
        {end('from', hasExit)}
        {end('to', hasEntry)}
      </Group>
      <ScriptInput
        label={texts.script}
        description={texts.transitionScriptHint}
        drawing={drawing}
        {...bound.code('script')}
      />
      <Divider />
      <Group gap="xs" grow align="start">
        <NativeSelect
          label={texts.lineType}
          data={LINE_TYPES}
          value={transition.type ?? 'default'}
          onChange={({ target }) => bound.set({ type: target.value as LineType })}
        />
        <Colour {...bound.value('color')} />
      </Group>
      <Checkbox
        label={texts.animated}
        checked={transition.animated ?? false}
        onChange={({ target }) => bound.set({ animated: target.checked || undefined })}
      />
      <OwnFaults faults={faults.filter(({ field = '' }) => !OWN_PROPERTIES.includes(field))} />
    </Stack>
  );
}
