import '@xyflow/react/base.css';
import { Background, Panel, ReactFlow, useReactFlow, type ReactFlowProps } from '@xyflow/react';
import { Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { diagram as texts } from '../../texts/workflows.js';
import type { Drawing } from '../model/drawing.js';
import { GRID } from '../model/geometry.js';
import { Tool } from '../tool.js';
import classes from './diagram.module.css';
import { edgesOf, nodesOf, type Marks, type StepNode, type TransitionEdge } from './elements.js';
import { StepCard } from './step-node.js';
import { TransitionLine } from './transition-line.js';

export const FIT = { maxZoom: 1, padding: 0.15 };

const NODE_TYPES = { step: StepCard };
const EDGE_TYPES = { transition: TransitionLine };
const NOTHING: string[] = [];
const READ_ONLY = {
  nodesDraggable: false,
  nodesConnectable: false,
  elementsSelectable: false,
  edgesFocusable: false,
  disableKeyboardA11y: true,
  // The wheel scrolls the page around it.
  zoomOnScroll: false,
  preventScrolling: false,
};

interface Props {
  drawing: Drawing;
  marks: Marks;
  selected?: string[];
  /** Without it, the diagram can only be looked at. */
  editing?: ReactFlowProps<StepNode, TransitionEdge>;
}

function Zoom(): ReactNode {
  const flow = useReactFlow();
  return (
    <Panel position="bottom-left" className={classes.zoom}>
      <Tool label={texts.zoomIn} icon={ZoomIn} onClick={() => void flow.zoomIn()} />
      <Tool label={texts.zoomOut} icon={ZoomOut} onClick={() => void flow.zoomOut()} />
      <Tool label={texts.fit} icon={Scan} onClick={() => void flow.fitView(FIT)} />
    </Panel>
  );
}

/** Fills its parent. */
export function Diagram({ drawing, marks, selected = NOTHING, editing }: Props): ReactNode {
  const nodes = useMemo(() => nodesOf(drawing, marks, selected), [drawing, marks, selected]);
  const edges = useMemo(() => edgesOf(drawing, marks, selected), [drawing, marks, selected]);
  return (
    <ReactFlow
      {...{ nodes, edges }}
      className={classes.diagram}
      aria-label={texts.title}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      fitView
      fitViewOptions={FIT}
      minZoom={0.1}
      deleteKeyCode={null}
      ariaLabelConfig={texts.forScreenReaders}
      {...(editing ?? READ_ONLY)}
    >
      <Background gap={GRID} />
      <Zoom />
    </ReactFlow>
  );
}
