import { Button, Menu } from '@mantine/core';
import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Item } from '../api/client.js';
import { usePropertyGroups, type PropertyGroup } from '../items/property-definitions.js';
import { Loaded } from '../shared/states.js';
import { t } from '../texts/index.js';
import { PropertyGroupForm } from './property-group-form.js';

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
              <PropertyGroupForm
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
