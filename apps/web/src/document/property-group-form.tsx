import { Button, Divider, Group, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf, type Item } from '../api/client.js';
import { FormAids, type PreparedForm } from '../forms/form-aids.js';
import { FormFields, showsFaults } from '../forms/form-fields.js';
import { defaultsOf, editableValues, type LookUp, type Values } from '../forms/values.js';
import type { PropertyGroup } from '../items/property-definitions.js';
import { confirm } from '../shared/dialogs.js';
import { DraftForm, useDraft } from '../shared/draft.js';
import { Loaded } from '../shared/states.js';
import { t } from '../texts/index.js';

interface Props {
  item: Item;
  group: PropertyGroup;
  readOnly: boolean;
  onRemoved: () => void;
}

function Editor({ item, group, form, readOnly, onRemoved }: Props & { form: PreparedForm }): ReactNode {
  const isNew = !Object.hasOwn(item.properties, group.name);
  const params = { path: { id: item.id, group: group.name } };
  // A plugin may give other defaults when it is asked again, so a new group is sent as it is shown.
  const draft = useDraft<Values>(form.values, (changes, values) =>
    api.PUT('/items/{id}/properties/{group}', { params, body: isNew ? editableValues(form.fields, values) : changes }),
  );
  const lookUp: LookUp = async (query, signal) =>
    (await bodyOf(api.GET('/items/{id}/properties/{group}/suggestions', { params: { ...params, query }, signal })))
      .items;
  const complete = (): Promise<{ values: Values }> =>
    bodyOf(api.POST('/items/{id}/properties/{group}/autocomplete', { params, body: { values: draft.values } }));

  const remove = (): void =>
    confirm({
      title: t.document.removeGroup(group.label),
      text: t.document.removeGroupWarning,
      action: t.common.remove,
      submit: () => api.DELETE('/items/{id}/properties/{group}', { params }).then(onRemoved),
    });

  return (
    <DraftForm
      label={group.label}
      draft={isNew ? { ...draft, isChanged: true, discard: onRemoved } : draft}
      hideError={showsFaults(form.fields, draft.error)}
    >
      <Divider />
      <Group justify="space-between" wrap="nowrap">
        <Title order={2}>{group.label}</Title>
        {!readOnly && !isNew && (
          <Button variant="subtle" size="compact-sm" aria-label={t.document.removeGroup(group.label)} onClick={remove}>
            {t.common.remove}
          </Button>
        )}
      </Group>
      <FormAids {...{ form, readOnly, complete }} onChange={draft.change} />
      <FormFields
        fields={form.fields}
        values={draft.values}
        onChange={draft.change}
        error={draft.error}
        {...{ readOnly, lookUp }}
      />
    </DraftForm>
  );
}

function ShapedByPlugins(props: Props): ReactNode {
  const path = { id: props.item.id, group: props.group.name };
  const query = useQuery({
    queryKey: ['group-form', path],
    queryFn: ({ signal }) => bodyOf(api.GET('/items/{id}/properties/{group}/form', { params: { path }, signal })),
  });
  return <Loaded query={query}>{(form) => <Editor {...props} form={form} />}</Loaded>;
}

/** A group that no plugin shapes needs no request of its own. */
export function PropertyGroupForm(props: Props): ReactNode {
  const { item, group } = props;
  const { name, fields, interceptorClassName, defaultValueClassName, autocompleteValueClassName } = group;
  const plugins = [interceptorClassName, defaultValueClassName, autocompleteValueClassName];
  if ([...plugins, ...fields.map(({ className }) => className)].some(Boolean)) return <ShapedByPlugins {...props} />;
  const values = Object.hasOwn(item.properties, name) ? item.properties[name] : defaultsOf(fields);
  return <Editor {...props} form={{ fields, values, autocomplete: false, warnings: [] }} />;
}
