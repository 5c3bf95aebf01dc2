import { Skeleton } from '@mantine/core';
import { lazy, Suspense, type ReactNode } from 'react';
import type { CodeEditorProps } from './types.js';

export type { CodeEditorProps, CodeFault, ScriptCompletion, XmlCompletion } from './types.js';

const Editor = lazy(() => import('./editor.js'));

/** Its text box has the role `textbox` and the name `label`. Tab leaves it. */
export function CodeEditor({ minLines = 6, ...props }: CodeEditorProps): ReactNode {
  return (
    <Suspense fallback={<Skeleton height={minLines * 20 + 60} />}>
      <Editor minLines={minLines} {...props} />
    </Suspense>
  );
}
