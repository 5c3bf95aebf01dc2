import { Button, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { properties as texts } from '../../texts/workflows.js';
import { faultsAt, type Findings } from './faults.js';
import { StepProperties } from './step-properties.js';
import { TransitionProperties } from './transition-properties.js';
import type { Commands } from './use-commands.js';
import type { Editor } from './use-editor.js';
import { WorkflowProperties } from './workflow-properties.js';

interface Props {
  editor: Editor;
  commands: Commands;
  findings: Findings;
}

/** Those of what is selected, or else of the workflow. */
export function Properties({ editor, commands, findings }: Props): ReactNode {
  const { step, transition, selected } = editor;
  const common = { editor, commands, faults: faultsAt(findings.faults ?? [], selected[0]) };
  if (step) return <StepProperties step={step} {...common} />;
  if (transition) return <TransitionProperties transition={transition} {...common} />;
  if (selected.length === 0) return <WorkflowProperties {...{ editor, commands, findings }} />;
  return (
    <Stack gap="sm" align="start">
      <Title order={2}>{texts.selected(selected.length)}</Title>
      <Button variant="default" onClick={commands.remove}>
        {texts.removeAll}
      </Button>
    </Stack>
  );
}
