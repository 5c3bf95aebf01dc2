import type { Connection, Edge, EdgeChange, NodeChange } from '@xyflow/react';
import { useRef, type DragEvent, type KeyboardEvent, type ReactNode } from 'react';
import { Diagram } from '../diagram/diagram.js';
import { numberIn, type Marks } from '../diagram/elements.js';
import type { StepKind } from '../diagram/step-look.js';
import { changeStep, changeTransition, mayConnect } from '../model/edits.js';
import { GRID } from '../model/geometry.js';
import { DRAGGED_KIND } from './palette.js';
import { focusName, type Commands } from './use-commands.js';
import type { Editor } from './use-editor.js';

const SNAP_GRID: [number, number] = [GRID, GRID];
const MULTI_SELECTION_KEYS = ['Control', 'Meta'];

const elementAt = (target: EventTarget | null): string | undefined =>
  (target as Element | null)?.closest<HTMLElement>('.react-flow__node, .react-flow__edge')?.dataset.id;

const endsOf = ({ source, target }: Connection | Edge): [number, number] => [numberIn(source), numberIn(target)];

interface Props {
  editor: Editor;
  commands: Commands;
  marks: Marks;
}

export function Canvas({ editor, commands, marks }: Props): ReactNode {
  const { drawing, selected, edit } = editor;
  const isReconnecting = useRef(false);

  function apply(changes: Iterable<NodeChange | EdgeChange>): void {
    for (const change of changes) {
      const { id } = change;
      if (change.type === 'select') {
        editor.select((before) => [...before.filter((each) => each !== id), ...(change.selected ? [id] : [])]);
      } else if (change.type === 'position' && change.position) {
        const { position } = change;
        edit((now) => changeStep(now, numberIn(id), { position }), 'move');
      }
    }
  }

  function onKeyDownCapture(event: KeyboardEvent): void {
    if (event.key === 'Enter' && selected.length === 1 && selected[0] === elementAt(event.target)) {
      event.preventDefault();
      event.stopPropagation();
      focusName();
    }
  }

  function onDrop(event: DragEvent): void {
    const kind = event.dataTransfer.getData(DRAGGED_KIND) as StepKind | '';
    event.preventDefault();
    if (kind) commands.add(kind, { x: event.clientX, y: event.clientY });
  }

  return (
    <Diagram
      {...{ drawing, marks, selected }}
      editing={{
        snapToGrid: true,
        snapGrid: SNAP_GRID,
        multiSelectionKeyCode: MULTI_SELECTION_KEYS,
        zoomOnDoubleClick: false,
        panOnScroll: true,
        onNodesChange: apply,
        onEdgesChange: apply,
        onNodeDragStart: editor.endGesture,
        onNodeDragStop: editor.endGesture,
        onNodeDoubleClick: focusName,
        onEdgeDoubleClick: focusName,
        isValidConnection: (connection) => mayConnect(drawing, ...endsOf(connection)),
        onConnect: (connection) => commands.connect(...endsOf(connection)),
        // A line may be dropped anywhere on a step, not only on its handle.
        onConnectEnd(event, { isValid, fromHandle }) {
          const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0] : event;
          const under = document.elementFromPoint(clientX, clientY)?.closest('.react-flow__node');
          const other = elementAt(under ?? null);
          if (isValid || !fromHandle || !other || other === fromHandle.nodeId || isReconnecting.current) return;
          const [own, dropped] = [numberIn(fromHandle.nodeId), numberIn(other)];
          if (fromHandle.type === 'source') commands.connect(own, dropped);
          else commands.connect(dropped, own);
        },
        onReconnectStart: () => (isReconnecting.current = true),
        onReconnectEnd: () => queueMicrotask(() => (isReconnecting.current = false)),
        onReconnect({ id }, connection) {
          const [from, to] = endsOf(connection);
          edit((now) => changeTransition(now, numberIn(id), { from, to }));
        },
        onDragOver: (event) => event.dataTransfer.types.includes(DRAGGED_KIND) && event.preventDefault(),
        onDrop,
        onKeyDownCapture,
      }}
    />
  );
}
