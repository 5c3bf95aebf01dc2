import { Button, Divider, Group, Menu, Title } from '@mantine/core';
import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, type Item } from '../api/client.js';
import { FormFields, showsFaults } from '../forms/form-fields.js';
import { defaultsOf, type Values } from '../forms/values.js';
import { usePropertyGroups, type PropertyGroup } from '../items/property-definitions.js';
import { confirm } from '../shared/dialogs.js';
import { Loaded } from '../shared/states.js';
import { t } from '../texts/index.js';
import { DraftForm, useDraft } from '../shared/draft.js';

interface GroupProps {
  item: Item;
  group: PropertyGroup;
  readOnly: boolean;
  onRemoved: () => void;
}

function GroupForm({ item, group, readOnly, onRemoved }: GroupProps): ReactNode {
  const isNew = !Object.hasOwn(item.properties, group.name);
  const params = { path: { id: item.id, group: group.name } };
  const draft = useDraft<Values>(isNew ? defaultsOf(group.fields) : item.properties[group.name], (body) =>
    api.PUT('/items/{id}/properties/{group}', { params, body }),
  );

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
      hideError={showsFaults(group.fields, draft.error)}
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
      <FormFields
        fields={group.fields}
        values={draft.values}
        onChange={draft.change}
        readOnly={readOnly}
        error={draft.error}
      />
    </DraftForm>
  );
}

export function PropertyGroups({ item, readOnly }: { item: Item; readOnly: boolean }): ReactNode {
  const [added, setAdded] = useState<string[]>([]);
  const isShown = ({ name }: PropertyGroup): boolean => Object.hasOwn(item.properties, name) || added.includes(name);
  return (
    <Loaded query={usePropertyGroups()}>
      {(all) => {
        const groups = all.filter(({ visible }) => visible);
        const others = groups.filter((group) => !isShown(group));
        return (
          <>
            {groups.filter(isShown).map((group) => (
              <GroupForm
                key={group.name}
                {...{ item, group, readOnly }}
                onRemoved={() => setAdded(added.filter((name) => name !== group.name))}
              />
            ))}
            {!readOnly && others.length > 0 && (
              <Menu position="bottom-start">
                <Menu.Target>
                  <Button variant="default" leftSection={<Plus size={16} />} mr="auto">
                    {t.document.addGroup}
                  </Button>
                </Menu.Target>
                <Menu.Dropdown mah={320} style={{ overflowY: 'auto' }}>
                  {others.map(({ name, label }) => (
                    <Menu.Item key={name} onClick={() => setAdded([...added, name])}>
                      {label}
                    </Menu.Item>
                  ))}
                </Menu.Dropdown>
              </Menu>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
