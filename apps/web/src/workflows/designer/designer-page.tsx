import { useDocumentTitle } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { ReactFlowProvider } from '@xyflow/react';
import { useEffect, useState, type ReactNode } from 'react';
import { api, bodyOf } from '../../api/client.js';
import { useAddress } from '../../shared/address.js';
import { notify } from '../../shared/notify.js';
import { Loaded } from '../../shared/states.js';
import { t } from '../../texts/index.js';
import { designer as texts } from '../../texts/workflows.js';
import { toDrawing, type Drawing } from '../model/drawing.js';
import { Canvas } from './canvas.js';
import classes from './designer.module.css';
import { readDraft, type Base, type Draft } from './drafts.js';
import { useFindings } from './faults.js';
import { Palette } from './palette.js';
import { Properties } from './properties.js';
import { Toolbar } from './toolbar.js';
import { CANVAS, useCommands } from './use-commands.js';
import { useDeployment } from './use-deployment.js';
import { useEditor } from './use-editor.js';
import { useShortcuts } from './use-shortcuts.js';

interface Opened {
  stored: Drawing;
  base: Base;
  draft?: Draft;
}

async function open(name?: string, version?: number): Promise<Opened> {
  const draft = readDraft(name);
  if (!name) {
    const stored = toDrawing({ name: '', steps: [{ name: texts.newNames.start, type: 'start' }], transitions: [] });
    return { stored, base: {}, draft };
  }
  const workflow = await bodyOf(api.GET('/workflows/{name}', { params: { path: { name }, query: { version } } }));
  return { stored: toDrawing(workflow.definition), base: draft?.base ?? { name, version: workflow.version }, draft };
}

function Designer({ stored, base, draft }: Opened): ReactNode {
  const editor = useEditor(draft?.drawing ?? stored);
  const commands = useCommands(editor);
  const findings = useFindings(editor.drawing);
  const deployment = useDeployment(editor.drawing, { stored, base }, () => commands.open());
  useShortcuts(editor, commands);
  useDocumentTitle(t.common.windowTitle(editor.drawing.name.trim() || texts.untitled));
  useEffect(() => draft && notify(texts.draftRestored), [draft]);
  return (
    <div className={classes.designer}>
      <Toolbar {...{ editor, commands, findings, deployment }} />
      <Palette onAdd={(kind) => commands.add(kind)} />
      <div id={CANVAS} tabIndex={-1} className={classes.canvas}>
        <Canvas {...{ editor, commands }} marks={findings.marks} />
      </div>
      <section key={editor.selected.join()} aria-label={texts.properties} className={classes.properties}>
        <Properties {...{ editor, commands, findings }} />
      </section>
    </div>
  );
}

export default function DesignerPage(): ReactNode {
  // Deploying changes the address, and must not open the drawing anew.
  const [address] = useState(useAddress()[0]);
  const [name, version] = [address.get('workflow') ?? undefined, Number(address.get('version')) || undefined];
  const query = useQuery({
    queryKey: ['designer', name, version],
    queryFn: () => open(name, version),
    staleTime: 'static',
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {(opened) => (
        <ReactFlowProvider>
          <Designer {...opened} />
        </ReactFlowProvider>
      )}
    </Loaded>
  );
}
