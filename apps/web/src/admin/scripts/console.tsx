import { Alert, Button, Code, Group, Stack, Text, VisuallyHidden } from '@mantine/core';
import { useSessionStorage } from '@mantine/hooks';
import { CircleAlert, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../../api/client.js';
import { useWrite } from '../../api/queries.js';
import { FormError } from '../../shared/states.js';
import { scriptConsole as texts } from '../../texts/scripts.js';
import { Status } from '../parts/cells.js';
import { Section } from '../parts/section.js';
import { RunAsField, ScriptField } from './fields.js';

type Run = Schemas['ScriptRun'];

const CONSOLE = '(console)';
const SHOWN_LENGTH = 100_000;
const TONES = { debug: 'neutral', info: 'good', warn: 'busy', error: 'bad' } as const;
const WRAPPED = { whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' } as const;

function Result({ result }: Pick<Run, 'result'>): ReactNode {
  const text = typeof result === 'string' ? result : (JSON.stringify(result, null, 2) as string | undefined);
  const note = text === undefined ? texts.noResult : text.length > SHOWN_LENGTH && texts.cut(SHOWN_LENGTH);
  return (
    <Section title={texts.result} description={note}>
      {text !== undefined && (
        <Code block style={WRAPPED}>
          {text.slice(0, SHOWN_LENGTH)}
        </Code>
      )}
    </Section>
  );
}

function Outcome({ result, log, error }: Run): ReactNode {
  return (
    <>
      {error ? (
        <Alert
          color="red"
          icon={<CircleAlert size={18} />}
          title={texts.failed(error.script === CONSOLE ? null : error.script, error.line)}
          style={WRAPPED}
        >
          {error.reason}
        </Alert>
      ) : (
        <Result result={result} />
      )}
      {log.length > 0 && (
        <Section title={texts.log}>
          <Stack component="ol" gap={4} m={0} p={0}>
            {log.map(({ level, message }, position) => (
              <Group component="li" key={position} gap="xs" wrap="nowrap" align="baseline">
                <Text component="span" w={56} flex="none">
                  <Status tone={TONES[level]}>{level}</Status>
                </Text>
                <Text size="sm" ff="monospace" style={WRAPPED}>
                  {message}
                </Text>
              </Group>
            ))}
          </Stack>
        </Section>
      )}
    </>
  );
}

export function Console(): ReactNode {
  // Together, so that a script never comes back without the user that it was meant for.
  const [draft, setDraft] = useSessionStorage({
    key: 'script-console',
    defaultValue: { source: texts.example, user: '' },
    getInitialValueInEffect: false,
  });
  const write = useWrite(
    ({ source, user }: typeof draft) =>
      bodyOf(api.POST('/scripts/run', { body: { source, user: user.trim() || undefined } })),
    { inline: true },
  );
  const run = (): void => void (write.isPending || write.mutate(draft));
  const error = write.variables?.source === draft.source ? write.data?.error : null;
  const faults = error?.script === CONSOLE && error.line ? [{ line: error.line, message: error.reason }] : undefined;
  return (
    <Stack gap="sm">
      <ScriptField
        description={texts.hint}
        value={draft.source}
        onChange={(source) => setDraft({ ...draft, source })}
        onRun={run}
        faults={faults}
      />
      <Group align="flex-end" gap="sm">
        <RunAsField placeholder={texts.yourself} value={draft.user} onChange={(user) => setDraft({ ...draft, user })} />
        <Button leftSection={<Play size={16} />} loading={write.isPending} onClick={run}>
          {texts.run}
        </Button>
      </Group>
      <FormError error={write.error} />
      <VisuallyHidden role="status">{write.data?.error === null && texts.finished}</VisuallyHidden>
      {write.data && <Outcome {...write.data} />}
    </Stack>
  );
}
