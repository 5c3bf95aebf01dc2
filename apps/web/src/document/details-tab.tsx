import { Divider, Stack, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Item } from '../api/client.js';
import { CategoriesInput, KeywordsInput } from '../items/label-inputs.js';
import { editItem } from '../items/queries.js';
import { mayEdit } from '../items/traits.js';
import { useUser } from '../session/user.js';
import { formatTime } from '../shared/format.js';
import { t } from '../texts/index.js';
import { DraftForm, useDraft } from '../shared/draft.js';
import { Facts } from './facts.js';
import { PropertyGroups } from './property-groups.js';
import { ComputedProperties } from './property-plugins.js';

export function DetailsTab({ item }: { item: Item }): ReactNode {
  const readOnly = !mayEdit(item, useUser().name);
  const { title, description, keywords, categories } = item;
  const draft = useDraft({ title, description, keywords, categories }, (changes) => editItem(item.id, changes));
  const { values, change } = draft;
  return (
    <Stack>
      <DraftForm label={t.document.tabs.details} draft={draft}>
        <TextInput
          label={t.document.title}
          value={values.title ?? ''}
          onChange={({ target }) => change({ title: target.value || null })}
          readOnly={readOnly}
        />
        <Textarea
          label={t.document.description}
          value={values.description ?? ''}
          onChange={({ target }) => change({ description: target.value || null })}
          readOnly={readOnly}
          autosize
          minRows={2}
          maxRows={12}
        />
        <KeywordsInput value={values.keywords} onChange={(keywords) => change({ keywords })} readOnly={readOnly} />
        <CategoriesInput
          value={values.categories}
          onChange={(categories) => change({ categories })}
          readOnly={readOnly}
        />
      </DraftForm>
      <PropertyGroups item={item} readOnly={readOnly} />
      <ComputedProperties item={item} />
      <Divider />
      <Facts
        facts={[
          [t.items.columns.createdAt, t.document.whenBy(formatTime(item.createdAt), item.createdBy)],
          [t.items.columns.modifiedAt, t.document.whenBy(formatTime(item.modifiedAt), item.modifiedBy)],
          [t.document.mediaType, item.mimeType],
        ]}
      />
    </Stack>
  );
}
