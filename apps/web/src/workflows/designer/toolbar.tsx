import { ActionIcon, Badge, Button, FileButton, Group, Title, UnstyledButton } from '@mantine/core';
import { ArrowLeft, CircleAlert, CircleCheck, Download, Network, Redo2, RotateCcw, Undo2, Upload } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { Link } from 'wouter';
import { notify, notifyFailure } from '../../shared/notify.js';
import { designer as texts } from '../../texts/workflows.js';
import { looseTransitions, toDefinition, toDrawing } from '../model/drawing.js';
import { tidy } from '../model/edits.js';
import { Tool } from '../tool.js';
import classes from './designer.module.css';
import type { Findings } from './faults.js';
import { exportDefinition, importDefinition } from './files.js';
import type { Commands } from './use-commands.js';
import type { Deployment } from './use-deployment.js';
import type { Editor } from './use-editor.js';

interface Props {
  editor: Editor;
  commands: Commands;
  findings: Findings;
  deployment: Deployment;
}

function ImportTool({ replace }: Pick<Commands, 'replace'>): ReactNode {
  const reset = useRef<() => void>(null);
  async function read(file: File): Promise<void> {
    const definition = await importDefinition(file).finally(reset.current);
    const loose = looseTransitions(definition);
    replace(toDrawing(definition));
    if (loose.length > 0) notifyFailure(texts.leftOut(loose), texts.imported(file.name));
    else notify(texts.imported(file.name));
  }
  return (
    <FileButton
      accept=".json,application/json"
      resetRef={reset}
      onChange={(file) => file && void read(file).catch((error) => notifyFailure(error, texts.notImported))}
    >
      {({ onClick }) => <Tool label={texts.import} icon={Upload} onClick={onClick} />}
    </FileButton>
  );
}

function Verdict({ findings: { faults, error }, onClick }: { findings: Findings; onClick: () => void }): ReactNode {
  if (!faults && !error) return null;
  const isSound = faults?.length === 0;
  return (
    <Button
      variant="subtle"
      color="gray"
      size="compact-sm"
      c={isSound ? 'dimmed' : 'var(--mantine-color-error)'}
      leftSection={isSound ? <CircleCheck size={16} /> : <CircleAlert size={16} />}
      onClick={onClick}
    >
      {faults ? texts.faults(faults.length) : texts.notChecked}
    </Button>
  );
}

export function Toolbar({ editor, commands, findings, deployment }: Props): ReactNode {
  const { drawing } = editor;
  const { base, isChanged, stored } = deployment;
  const openWorkflow = (): void => commands.open();
  return (
    <div className={classes.bar}>
      <ActionIcon
        component={Link}
        href="/admin/workflows"
        variant="subtle"
        color="gray"
        c="dimmed"
        aria-label={texts.back}
      >
        <ArrowLeft size={18} />
      </ActionIcon>
      <Title order={1} size="h2" className="wrap-anywhere">
        <UnstyledButton fz="inherit" title={texts.editWorkflow} onClick={openWorkflow}>
          {drawing.name.trim() || texts.untitled}
        </UnstyledButton>
      </Title>
      <Badge color={isChanged ? 'yellow' : 'gray'} mr="auto" role="status">
        {isChanged || !base.version ? texts.draft : texts.version(base.version)}
      </Badge>
      <Group gap={2}>
        <Tool label={texts.undo} icon={Undo2} disabled={!editor.canUndo} onClick={editor.undo} />
        <Tool label={texts.redo} icon={Redo2} disabled={!editor.canRedo} onClick={editor.redo} />
        <Tool label={texts.revert} icon={RotateCcw} disabled={!isChanged} onClick={() => commands.replace(stored)} />
        <Tool label={texts.tidy} icon={Network} onClick={() => commands.replace(tidy(drawing))} />
        <ImportTool replace={commands.replace} />
        <Tool label={texts.export} icon={Download} onClick={() => exportDefinition(toDefinition(drawing))} />
      </Group>
      <Verdict findings={findings} onClick={openWorkflow} />
      <Button size="xs" loading={deployment.isDeploying} onClick={deployment.deploy}>
        {texts.deploy}
      </Button>
    </div>
  );
}
