import { Button, Group, Menu, Stack, Text, Title, UnstyledButton } from '@mantine/core';
import { ArrowRight, Plus, Spline } from 'lucide-react';
import type { ReactNode } from 'react';
import { diagram, properties as texts } from '../../texts/workflows.js';
import { transitionElement } from '../diagram/elements.js';
import { kindOf, type StepKind } from '../diagram/step-look.js';
import { StepIcon } from '../diagram/step-node.js';
import { exitsOf, hasEntry, stepOf, type Drawing, type DrawnStep } from '../model/drawing.js';
import classes from './designer.module.css';
import type { Commands } from './use-commands.js';

const FOLLOWERS: StepKind[] = ['task', 'action', 'decision', 'mail', 'fork', 'join', 'end'];

interface StepMenuProps {
  label: string;
  icon: ReactNode;
  choices: { kind: StepKind; label: string; choose: () => void }[];
}

function StepMenu({ label, icon, choices }: StepMenuProps): ReactNode {
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Button variant="default" size="xs" leftSection={icon} disabled={choices.length === 0}>
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah={360} maw={320} style={{ overflowY: 'auto' }}>
        {choices.map(({ kind, label, choose }, index) => (
          <Menu.Item key={index} leftSection={<StepIcon kind={kind} size={22} />} onClick={choose}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

interface Props {
  drawing: Drawing;
  step: DrawnStep;
  commands: Commands;
}

/** The transitions that leave a step. With it, a workflow can be drawn without a mouse. */
export function StepExits({ drawing, step, commands }: Props): ReactNode {
  return (
    <Stack gap={6}>
      <Title order={3}>{texts.exits}</Title>
      <ul className={classes.list}>
        {exitsOf(drawing, step.id).map(({ key, name, to }) => (
          <li key={key}>
            <UnstyledButton className={classes.entry} onClick={() => commands.open(transitionElement(key))}>
              <ArrowRight size={14} />
              {stepOf(drawing, to).name}
              <Text span size="xs" c="dimmed">
                {name}
              </Text>
            </UnstyledButton>
          </li>
        ))}
      </ul>
      <Group gap="xs">
        <StepMenu
          label={texts.addNext}
          icon={<Plus size={14} />}
          choices={FOLLOWERS.map((kind) => ({ kind, label: diagram.kinds[kind], choose: () => commands.add(kind) }))}
        />
        <StepMenu
          label={texts.connectTo}
          icon={<Spline size={14} />}
          choices={drawing.steps.filter(hasEntry).map((other) => ({
            kind: kindOf(other),
            label: other.name,
            choose: () => commands.connect(step.id, other.id),
          }))}
        />
      </Group>
    </Stack>
  );
}
