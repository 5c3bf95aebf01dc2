import { MultiSelect, Stack, Text, Textarea, TextInput, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRoles } from '../../admin/accounts/roles.js';
import { FormError } from '../../shared/states.js';
import { designer, properties as texts } from '../../texts/workflows.js';
import { changeWorkflow } from '../model/edits.js';
import { bind } from './bindings.js';
import { FaultList } from './fault-list.js';
import type { Findings } from './faults.js';
import { NAME_FIELD, type Commands } from './use-commands.js';
import type { Editor } from './use-editor.js';

interface Props {
  editor: Editor;
  commands: Commands;
  findings: Findings;
}

export function WorkflowProperties({ editor: { drawing, edit }, commands, findings }: Props): ReactNode {
  const { faults = [], error } = findings;
  const { startRoles = [] } = drawing;
  const roles = useRoles().data?.map(({ name }) => name) ?? [];
  const bound = bind(drawing, [], (changes, typedIn) => edit((now) => changeWorkflow(now, changes), typedIn));
  return (
    <Stack gap="sm">
      <Title order={2}>{texts.workflow}</Title>
      <TextInput
        id={NAME_FIELD}
        label={texts.name}
        maxLength={200}
        placeholder={texts.workflowName}
        {...bound.text('name')}
      />
      <Textarea label={texts.description} autosize minRows={2} maxLength={10_000} {...bound.text('description')} />
      <MultiSelect
        label={texts.startRoles}
        placeholder={startRoles.length === 0 ? texts.everyone : undefined}
        data={[...new Set([...roles, ...startRoles])]}
        value={startRoles}
        onChange={(chosen) => bound.set({ startRoles: chosen.length > 0 ? chosen : undefined })}
      />
      <FormError error={error} />
      {faults.length > 0 && (
        <div>
          <Title order={3} my={4}>
            {designer.faultList}
          </Title>
          <FaultList faults={faults} open={commands.open} />
        </div>
      )}
      <Text size="xs" c="dimmed">
        {designer.howTo}
      </Text>
    </Stack>
  );
}
