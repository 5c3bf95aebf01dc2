import { completionStatus } from '@codemirror/autocomplete';
import { ActionIcon, Group, Input, Text, UnstyledButton } from '@mantine/core';
import { Maximize2, Minimize2 } from 'lucide-react';
import { useId, useRef, useState, type FocusEvent, type KeyboardEvent, type ReactNode } from 'react';
import { codeEditor as texts } from '../../texts/code-editor.js';
import classes from './editor.module.css';
import type { CodeEditorProps } from './types.js';
import { useCodeMirror } from './use-code-mirror.js';

export default function Editor(props: CodeEditorProps): ReactNode {
  const { label, description, language, faults = [], readOnly, minLines } = props;
  const notesId = useId();
  const [frame, box] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const { view, cursor } = useCodeMirror(box, props, notesId);
  const [large, setLarge] = useState(false);

  /** As a popover it lies above every dialog, and stays the same editor with its history. */
  function resize(toLarge: boolean): void {
    frame.current!.popover = toLarge ? 'manual' : null;
    if (toLarge) frame.current!.showPopover();
    setLarge(toLarge);
  }
  function toggle(): void {
    resize(!large);
    view.current!.focus();
  }
  function goTo(line: number): void {
    const { doc } = view.current!.state;
    const anchor = doc.line(Math.min(Math.max(line, 1), doc.lines)).from;
    view.current!.dispatch({ selection: { anchor }, scrollIntoView: true });
    view.current!.focus();
  }
  function onKeyDownCapture({ key }: KeyboardEvent): void {
    if (large && key === 'Escape' && completionStatus(view.current!.state) !== 'active') toggle();
  }
  function onBlur({ currentTarget, relatedTarget }: FocusEvent): void {
    if (large && relatedTarget && !currentTarget.contains(relatedTarget)) resize(false);
  }

  const resizeLabel = large ? texts.shrink : texts.enlarge;
  return (
    <div
      ref={frame}
      className={classes.frame}
      style={{ '--code-lines': minLines } as object}
      {...{ onKeyDownCapture, onBlur }}
    >
      <Group justify="space-between" wrap="nowrap" gap="xs">
        <Input.Label labelElement="div" flex={1}>
          {label}
        </Input.Label>
        {!large && props.tools}
        <ActionIcon
          variant="subtle"
          color="gray"
          aria-label={resizeLabel}
          title={resizeLabel}
          onClick={toggle}
          data-mantine-stop-propagation={large || undefined}
        >
          {large ? <Minimize2 size={16} aria-hidden /> : <Maximize2 size={16} aria-hidden />}
        </ActionIcon>
      </Group>
      <div ref={box} className={classes.box} data-invalid={faults.length > 0 || undefined} />
      <Group justify="space-between" align="start" wrap="nowrap" gap="xs" mt={4}>
        <div id={notesId} className="wrap-anywhere">
          <div aria-live="polite">
            {faults.map(({ line, message }, index) => (
              <UnstyledButton key={index} className={classes.fault} onClick={() => goTo(line)}>
                {texts.fault(line, message)}
              </UnstyledButton>
            ))}
          </div>
          <Text size="xs" c="dimmed">
            {description} {!readOnly && language !== 'json' && texts.completionHint}
          </Text>
        </div>
        <Text size="xs" c="dimmed" flex="none">
          {texts.position(...cursor)}
        </Text>
      </Group>
    </div>
  );
}
