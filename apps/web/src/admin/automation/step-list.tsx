import { ActionIcon, Button, Checkbox, Group, Menu, Paper, Stack, Text } from '@mantine/core';
import { randomId } from '@mantine/hooks';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { rules as texts } from '../../texts/automation.js';
import { Aside } from '../parts/cells.js';
import { OrderButtons } from './order-buttons.js';
import { ParameterInput } from './parameter-input.js';
import type { Rule, RuleStep } from './queries.js';

export interface DraftStep {
  /** Keeps the inputs with their step when it is moved. */
  key: string;
  plugin: string;
  params: Record<string, unknown>;
  negate?: boolean;
}

interface Props {
  kind: RuleStep['kind'];
  rule: Pick<Rule, 'event' | 'at'>;
  known: RuleStep[];
  steps: DraftStep[];
  onChange: (steps: DraftStep[]) => void;
}

export function StepList({ kind, rule, known, steps, onChange }: Props): ReactNode {
  const ofKind = known.filter((each) => each.kind === kind);
  const suited = ofKind.filter(({ at, events }) => at.includes(rule.at) && (events?.includes(rule.event) ?? true));
  return (
    <Stack gap="xs" align="stretch">
      {steps.map((step, place) => {
        const plugin = ofKind.find(({ name }) => name === step.plugin);
        const label = plugin?.label ?? step.plugin;
        const others = steps.toSpliced(place, 1);
        const change = (changes: Partial<DraftStep>): void => onChange(steps.with(place, { ...step, ...changes }));
        return (
          <Paper key={step.key} withBorder p="sm" role="group" aria-label={label}>
            <Stack gap="xs">
              <Group justify="space-between" wrap="nowrap" align="flex-start">
                <div className="wrap-anywhere">
                  <Text fw={600}>{label}</Text>
                  {plugin?.description && <Aside>{plugin.description}</Aside>}
                </div>
                <Group gap={4} wrap="nowrap">
                  <OrderButtons
                    name={label}
                    place={place}
                    count={steps.length}
                    onMove={(to) => onChange(others.toSpliced(to, 0, step))}
                  />
                  <ActionIcon
                    variant="default"
                    size={30}
                    aria-label={texts.remove(label)}
                    onClick={() => onChange(others)}
                  >
                    <X size={16} />
                  </ActionIcon>
                </Group>
              </Group>
              {!(plugin && suited.includes(plugin)) && (
                <Text size="sm" c="var(--mantine-color-error)">
                  {plugin ? texts.unsuited : texts.unavailable}
                </Text>
              )}
              {plugin?.parameters.map((parameter) => (
                <ParameterInput
                  key={parameter.name}
                  parameter={parameter}
                  value={step.params[parameter.name]}
                  onChange={(value) => change({ params: { ...step.params, [parameter.name]: value } })}
                />
              ))}
              {kind === 'validation' && (
                <Checkbox
                  label={texts.negate}
                  checked={step.negate ?? false}
                  onChange={({ target }) => change({ negate: target.checked })}
                />
              )}
            </Stack>
          </Paper>
        );
      })}
      <Menu position="bottom-start">
        <Menu.Target>
          <Button variant="default" w="fit-content" leftSection={<Plus size={16} />}>
            {kind === 'action' ? texts.addAction : texts.addValidation}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {suited.map(({ name, label }) => (
            <Menu.Item key={name} onClick={() => onChange([...steps, { key: randomId(), plugin: name, params: {} }])}>
              {label}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
    </Stack>
  );
}
