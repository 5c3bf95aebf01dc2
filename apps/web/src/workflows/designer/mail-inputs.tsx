import { Group, SegmentedControl, Skeleton, Stack, Text, TextInput } from '@mantine/core';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { CodeEditor } from '../../shared/code-editor/index.js';
import { properties as texts } from '../../texts/workflows.js';
import type { DrawnStep } from '../model/drawing.js';
import type { Bindings } from './bindings.js';

const RichText = lazy(() => import('./rich-text.js'));

/** What the rich-text editor would drop at the first change. */
const BEYOND_RICH_TEXT = /<(?:table|img|style|div|span|font)\b|\sstyle\s*=/i;

/** The subject and the body of a mail step, or of a task's notification. */
export function MailInputs({ bound }: { bound: Bindings<DrawnStep> }): ReactNode {
  const { value, onChange, error } = bound.value('body');
  const [view, setView] = useState(BEYOND_RICH_TEXT.test(value) ? 'html' : 'rich');
  return (
    <>
      <TextInput label={texts.subject} maxLength={500} {...bound.text('subject')} />
      <Stack gap={4}>
        <Group justify="space-between">
          <Text size="sm" fw={500}>
            {texts.body}
          </Text>
          <SegmentedControl
            size="xs"
            aria-label={texts.bodyView}
            data={texts.bodyViews}
            value={view}
            onChange={setView}
          />
        </Group>
        {view === 'html' ? (
          <CodeEditor language="xml" label={texts.bodyHtml} {...{ value, onChange }} />
        ) : (
          <Suspense fallback={<Skeleton height={180} />}>
            <RichText label={texts.body} html={value} onChange={onChange} />
          </Suspense>
        )}
        <Text size="xs" c={error ? 'var(--mantine-color-error)' : 'dimmed'}>
          {error ?? texts.placeholders}
        </Text>
      </Stack>
    </>
  );
}
