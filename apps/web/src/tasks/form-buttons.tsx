import { Button, Group, Paper, Text, type ButtonProps } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { t } from '../texts/index.js';
import type { WorkflowField } from './queries.js';

type FormButton = Pick<WorkflowField, 'label' | 'transition' | 'confirmation' | 'style'>;

/** A form without buttons gets one for each transition. */
export function buttonsOf(fields: WorkflowField[], transitions: string[], action: string): FormButton[] {
  const own = fields.filter(({ element }) => element === 'button');
  if (own.length > 0) return own.map((button) => ({ ...button, label: button.label || button.name }));
  if (transitions.length <= 1) return [{ label: action, style: 'yes' }];
  return transitions.map((transition) => ({ label: transition, transition }));
}

function lookOf({ style }: FormButton): ButtonProps {
  if (style === 'no' || style === 'delete') return { color: 'red.9' };
  return style === 'yes' || style === 'save' ? {} : { variant: 'default' };
}

interface Props {
  buttons: FormButton[];
  isBusy: boolean;
  onPress: (button: FormButton) => void;
}

/** A confirmation is asked for in place, since the form may itself be in a dialog. */
export function FormButtons({ buttons, isBusy, onPress }: Props): ReactNode {
  const [pressed, setPressed] = useState<number>();
  const [isAsking, setAsking] = useState(false);
  const asked = isAsking && pressed !== undefined ? buttons.at(pressed) : undefined;

  if (asked) {
    return (
      <Paper withBorder p="sm" role="alertdialog" aria-label={asked.confirmation}>
        <Text size="sm" mb="sm">
          {asked.confirmation}
        </Text>
        <Group gap="xs" justify="flex-end">
          <Button variant="default" autoFocus onClick={() => setAsking(false)}>
            {t.common.cancel}
          </Button>
          <Button {...lookOf(asked)} onClick={() => [setAsking(false), onPress(asked)]}>
            {asked.label}
          </Button>
        </Group>
      </Paper>
    );
  }
  return (
    <Group gap="xs" justify="flex-end" mt={4}>
      {buttons.map((button, index) => (
        <Button
          key={index}
          {...lookOf(button)}
          autoFocus={index === pressed}
          loading={isBusy && index === pressed}
          disabled={isBusy && index !== pressed}
          onClick={() => [setPressed(index), button.confirmation ? setAsking(true) : onPress(button)]}
        >
          {button.label}
        </Button>
      ))}
    </Group>
  );
}
