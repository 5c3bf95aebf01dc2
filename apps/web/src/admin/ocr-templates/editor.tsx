import { Button, FileButton, Group, NativeSelect, SimpleGrid, Switch, Text, TextInput } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useRef, useState, type ReactNode } from 'react';
import { api, bodyOf } from '../../api/client.js';
import { useWrite } from '../../api/queries.js';
import { usePropertyGroups, type PropertyGroup } from '../../items/property-definitions.js';
import { notify } from '../../shared/notify.js';
import { Page } from '../../shared/page.js';
import { FormError, Loaded } from '../../shared/states.js';
import { t } from '../../texts/index.js';
import { ocrTemplates as texts } from '../../texts/ocr-templates.js';
import { CellLink, Status } from '../parts/cells.js';
import { definitionOf, draftOf, fillable, nameOf, ofKind, useTemplateDraft, type Draft } from './draft.js';
import { byId, LIST_ADDRESS, SAMPLE_TYPES, uploadSample, type Template } from './templates.js';
import { tryOut } from './trial.js';
import { Zones } from './zones.js';

type Change = (update: (before: Draft) => Draft) => void;

const unread = (draft: Draft): Draft => ({
  ...draft,
  entries: draft.entries.map((entry) => ({ ...entry, reading: undefined })),
});

function TryOut({ id, draft, change }: { id: string; draft: Draft; change: Change }): ReactNode {
  const [document, setDocument] = useState('');
  const trial = useMutation({
    mutationFn: () => tryOut(id, draft, document),
    // An entry that was changed meanwhile is no longer the one that was tried.
    onSuccess: (read) => change((now) => ({ ...now, entries: now.entries.map((entry) => read.get(entry) ?? entry) })),
    onError: () => change(unread),
  });
  const controls = ofKind(draft, 'control');
  const fits = controls.every(({ reading }) => reading?.good);
  return (
    <>
      <form onSubmit={(event) => [event.preventDefault(), trial.isPending || trial.mutate()]}>
        <Group gap="xs" align="flex-end" wrap="nowrap">
          <TextInput
            flex={1}
            label={texts.tryOn}
            placeholder={texts.tryOnHint}
            value={document}
            onChange={({ target }) => setDocument(target.value)}
          />
          <Button type="submit" variant="default" loading={trial.isPending} disabled={draft.entries.length === 0}>
            {texts.tryOut}
          </Button>
        </Group>
      </form>
      <FormError error={trial.error} />
      <div role="status">
        {controls.length > 0 && controls.every(({ reading }) => reading) && (
          <Status tone={fits ? 'good' : 'bad'}>{fits ? texts.fits : texts.fitsNot}</Status>
        )}
      </div>
    </>
  );
}

function SampleButton({ id, change }: { id: string; change: Change }): ReactNode {
  const forget = useRef<() => void>(null);
  const upload = useWrite((file: File) => uploadSample(id, file), { onSuccess: () => change(unread) });
  return (
    <FileButton
      accept={SAMPLE_TYPES}
      resetRef={forget}
      onChange={(file) => [forget.current?.(), file && upload.mutate(file)]}
    >
      {(props) => (
        <Button variant="default" loading={upload.isPending} {...props}>
          {texts.replaceSample}
        </Button>
      )}
    </FileButton>
  );
}

function Form({ template, groups }: { template: Template; groups: PropertyGroup[] }): ReactNode {
  const { id } = template;
  const { draft, isChanged, change } = useTemplateDraft(template);
  const set = (changes: Partial<Draft>): void => change((before) => ({ ...before, ...changes }));
  const properties = fillable(groups.find(({ name }) => name === draft.group)?.fields ?? []);
  const save = useWrite(
    async () => {
      const blank = ofKind(draft, 'control').find(({ target }) => !target.trim());
      if (blank) throw new Error(texts.lacksExpected(nameOf(draft, blank, properties)));
      await api.PUT('/ocr-templates/{id}', { ...byId(id), body: definitionOf(draft) });
    },
    { inline: true, onSuccess: () => notify(t.common.saved) },
  );
  const groupOptions = groups.map(({ name, label }) => ({ value: name, label }));
  if (!groups.some(({ name }) => name === draft.group)) groupOptions.push({ value: draft.group, label: draft.group });
  return (
    <Page
      title={template.name}
      above={
        <Text size="sm">
          <CellLink href={LIST_ADDRESS}>{texts.title}</CellLink>
        </Text>
      }
      actions={
        <>
          <SampleButton id={id} change={change} />
          <Button
            variant="default"
            disabled={!isChanged}
            onClick={() => [change(() => draftOf(template)), save.reset()]}
          >
            {texts.discard}
          </Button>
          <Button disabled={!isChanged} loading={save.isPending} onClick={() => save.mutate()}>
            {t.common.save}
          </Button>
        </>
      }
    >
      <FormError error={save.error} />
      <SimpleGrid cols={{ base: 1, sm: 2, lg: 4 }} spacing="sm">
        <TextInput label={t.common.name} value={draft.name} onChange={({ target }) => set({ name: target.value })} />
        <NativeSelect
          label={texts.group}
          data={groupOptions}
          value={draft.group}
          onChange={({ target }) => set({ group: target.value })}
        />
        <TextInput
          label={texts.locale}
          description={texts.localeHint}
          inputWrapperOrder={['label', 'input', 'description']}
          value={draft.locale}
          onChange={({ target }) => set({ ...unread(draft), locale: target.value })}
        />
        <Switch
          mt={{ sm: 32 }}
          label={texts.enabled}
          checked={draft.enabled}
          onChange={({ target }) => set({ enabled: target.checked })}
        />
      </SimpleGrid>
      <Zones {...{ template, draft, properties, change }}>
        <TryOut {...{ id, draft, change }} />
      </Zones>
    </Page>
  );
}

export default function Editor({ id }: { id: string }): ReactNode {
  const groups = usePropertyGroups();
  const query = useQuery({
    queryKey: ['admin', 'ocr-template', id],
    queryFn: () => bodyOf(api.GET('/ocr-templates/{id}', byId(id))),
    // The draft starts from this, so it must not be one that was read on an earlier visit.
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {(template) => <Loaded query={groups}>{(all) => <Form template={template} groups={all} />}</Loaded>}
    </Loaded>
  );
}
