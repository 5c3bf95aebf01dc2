import { ActionIcon, Button, Checkbox, CloseButton, Group, Paper, Progress, Stack, Text } from '@mantine/core';
import { Check, ChevronDown, ChevronUp, RotateCw } from 'lucide-react';
import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { t } from '../texts/index.js';
import classes from './upload.module.css';
import { isUnderWay, uploads, type Upload, type UploadState } from './uploads.js';

const LINES_SHOWN = 50;
const URGENCY: UploadState[] = ['failed', 'sending', 'clash', 'waiting', 'cancelled', 'skipped', 'done'];

const weightOf = ({ file }: Upload): number => (file?.size ?? 0) + 1;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function Clash({ clashes }: { clashes: Upload[] }): ReactNode {
  const [forAll, setForAll] = useState(false);
  const chosen = forAll ? clashes : clashes.slice(0, 1);
  return (
    <Stack gap="xs" p="sm" bg="var(--surface-chosen)" role="alert">
      <Text size="sm" className="wrap-anywhere">
        {t.upload.clash(clashes[0].names.join('/'))}
      </Text>
      <Group gap="xs">
        <Button size="xs" onClick={() => uploads.retry(chosen, 'version')}>
          {t.upload.asVersion}
        </Button>
        <Button size="xs" variant="default" onClick={() => uploads.retry(chosen, 'both')}>
          {t.upload.keepBoth}
        </Button>
        <Button size="xs" variant="default" onClick={() => uploads.cancel(chosen)}>
          {t.upload.skip}
        </Button>
      </Group>
      {clashes.length > 1 && (
        <Checkbox
          size="xs"
          label={t.upload.forAll(clashes.length)}
          checked={forAll}
          onChange={() => setForAll(!forAll)}
        />
      )}
    </Stack>
  );
}

function Line({ upload }: { upload: Upload }): ReactNode {
  const { state, names, fraction, failure } = upload;
  const name = names.at(-1)!;
  return (
    <li>
      <div>
        <Text size="sm" truncate title={names.join('/')}>
          {name}
        </Text>
        {state === 'sending' && <Progress size="xs" mt={4} value={fraction * 100} aria-label={name} />}
        {state !== 'sending' && state !== 'done' && (
          <Text size="xs" c={state === 'failed' ? 'red' : 'dimmed'} className="wrap-anywhere">
            {state === 'failed' ? failure : t.upload.states[state]}
          </Text>
        )}
      </div>
      {isUnderWay(upload) && (
        <CloseButton aria-label={t.upload.cancelOne(name)} onClick={() => uploads.cancel([upload])} />
      )}
      {(state === 'failed' || state === 'cancelled') && (
        <ActionIcon variant="subtle" aria-label={t.upload.retryOne(name)} onClick={() => uploads.retry([upload])}>
          <RotateCw size={16} />
        </ActionIcon>
      )}
      {state === 'done' && (
        <Check size={18} color="var(--mantine-color-green-7)" role="img" aria-label={t.upload.states.done} />
      )}
    </li>
  );
}

export function UploadPanel(): ReactNode {
  const all = useSyncExternalStore(uploads.subscribe, uploads.snapshot);
  const [folded, setFolded] = useState(false);
  if (all.length === 0) return null;

  const inState = (wanted: UploadState): Upload[] => all.filter(({ state }) => state === wanted);
  const [underWay, clashes, failed] = [all.filter(isUnderWay), inState('clash'), inState('failed')];
  const left = sum(underWay.map((upload) => weightOf(upload) * (1 - upload.fraction))) / sum(all.map(weightOf));
  const lines = URGENCY.flatMap(inState).slice(0, LINES_SHOWN);
  return (
    <Paper component="section" aria-label={t.upload.title} shadow="lg" withBorder className={classes.panel}>
      <Group gap={4} py={8} pl="sm" pr={8} wrap="nowrap">
        <Text size="sm" fw={600} flex={1} role="status">
          {t.upload.summary(inState('done').length, all.length, failed.length)}
        </Text>
        {underWay.length > 0 ? (
          <Button variant="subtle" size="compact-sm" onClick={() => uploads.cancel(all)}>
            {t.upload.cancelAll}
          </Button>
        ) : (
          failed.length > 1 && (
            <Button variant="subtle" size="compact-sm" onClick={() => uploads.retry(failed)}>
              {t.upload.retryAll}
            </Button>
          )
        )}
        <ActionIcon
          variant="subtle"
          color="gray"
          aria-label={t.upload.files}
          aria-expanded={!folded}
          onClick={() => setFolded(!folded)}
        >
          {folded ? <ChevronUp size={18} /> : <ChevronDown size={18} />}
        </ActionIcon>
        {underWay.length === 0 && <CloseButton aria-label={t.common.close} onClick={() => uploads.clear()} />}
      </Group>
      {underWay.length > 0 && <Progress size="xs" radius={0} value={(1 - left) * 100} aria-label={t.upload.title} />}
      {clashes.length > 0 && <Clash clashes={clashes} />}
      {!folded && (
        <ul className={classes.lines} tabIndex={0} aria-label={t.upload.files}>
          {lines.map((upload) => (
            <Line key={upload.key} upload={upload} />
          ))}
          {all.length > lines.length && <li>{t.upload.more(all.length - lines.length)}</li>}
        </ul>
      )}
    </Paper>
  );
}
