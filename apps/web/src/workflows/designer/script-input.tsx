import type { ReactNode } from 'react';
import { CodeEditor, type CodeEditorProps } from '../../shared/code-editor/index.js';
import type { Drawing } from '../model/drawing.js';
import { scriptCompletions } from './completions.js';

export function ScriptInput({
  drawing,
  ...editor
}: Omit<CodeEditorProps, 'language'> & { drawing: Drawing }): ReactNode {
  return <CodeEditor language="script" completions={scriptCompletions(drawing)} {...editor} />;
}
