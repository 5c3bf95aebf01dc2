import { Anchor, Checkbox, CloseButton, Group, Select, Switch, Text, Title } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { UserRound, UserRoundPlus, UsersRound } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf, type Item, type Schemas } from '../api/client.js';
import { messageOf } from '../api/errors.js';
import { at } from '../items/queries.js';
import { isRoot, isTrashed, may, placeName } from '../items/traits.js';
import { isAdmin, useUser } from '../session/user.js';
import { itemAddress } from '../shared/address.js';
import { Loaded } from '../shared/states.js';
import { t } from '../texts/index.js';
import classes from './document.module.css';
import { DraftForm, useDraft } from '../shared/draft.js';

type Grant = Schemas['Grant'];

const RIGHTS: Grant['allow'] = ['read', 'write', 'delete', 'security'];

const keyOf = ({ user, role }: Grant): string => (role ? `role ${role}` : `user ${user}`);
const labelOf = ({ user, role }: Grant): string => user ?? t.access.role(role!);

function Holder({ grant }: { grant: Grant }): ReactNode {
  return (
    <Group gap={8} wrap="nowrap" fz="sm" fw={500} flex={1}>
      {grant.role ? <UsersRound size={16} /> : <UserRound size={16} />}
      {labelOf(grant)}
    </Group>
  );
}

function FixedGrants({ grants }: { grants: Grant[] }): ReactNode {
  return (
    <ul className={classes.entries}>
      {grants.map((grant) => (
        <li key={keyOf(grant)}>
          <Holder grant={grant} />
          <Text size="xs" c="dimmed" ml={24}>
            {grant.allow.map((right) => t.access.rights[right]).join(' · ')}
          </Text>
        </li>
      ))}
    </ul>
  );
}

function AddGrant({ taken, onAdd }: { taken: Grant[]; onAdd: (grant: Grant) => void }): ReactNode {
  const [typed, setTyped] = useState('');
  const [q] = useDebouncedValue(typed, 150);
  const { data, error } = useQuery({
    queryKey: ['principals', q],
    queryFn: () => bodyOf(api.GET('/principals', { params: { query: { q } } })),
    placeholderData: keepPreviousData,
  });
  const offered = (data?.items ?? [])
    .map(({ type, name }): Grant => ({ [type]: name, allow: ['read'] }))
    .filter((grant) => !taken.some((other) => keyOf(other) === keyOf(grant)));
  return (
    <Select
      // A new one is empty again.
      key={taken.length}
      aria-label={t.access.add}
      placeholder={t.access.add}
      leftSection={<UserRoundPlus size={16} />}
      data={offered.map((grant) => ({ value: keyOf(grant), label: labelOf(grant) }))}
      value={null}
      onChange={(key) => offered.filter((grant) => keyOf(grant) === key).forEach(onAdd)}
      searchable
      onSearchChange={setTyped}
      filter={({ options }) => options}
      nothingFoundMessage={error ? messageOf(error) : t.access.nobodyFound}
    />
  );
}

function GrantEditor({ grants, onChange }: { grants: Grant[]; onChange: (grants: Grant[]) => void }): ReactNode {
  return (
    <>
      <ul className={classes.entries}>
        {grants.map((grant, index) => (
          <li key={keyOf(grant)}>
            <Group wrap="nowrap">
              <Holder grant={grant} />
              <CloseButton
                aria-label={t.access.remove(labelOf(grant))}
                onClick={() => onChange(grants.toSpliced(index, 1))}
              />
            </Group>
            <Checkbox.Group
              label={t.access.rightsOf(labelOf(grant))}
              labelProps={{ display: 'none' }}
              value={grant.allow}
              onChange={(allow) => onChange(grants.with(index, { ...grant, allow }))}
            >
              <Group gap="md" ml={24} mt={4}>
                {RIGHTS.map((right) => (
                  <Checkbox key={right} size="xs" value={right} label={t.access.rights[right]} />
                ))}
              </Group>
            </Checkbox.Group>
          </li>
        ))}
      </ul>
      <AddGrant taken={grants} onAdd={(grant) => onChange([...grants, grant])} />
    </>
  );
}

function AccessForm({ item, access }: { item: Item; access: Schemas['Access'] }): ReactNode {
  const user = useUser();
  const editable = may(item, 'security') && !isTrashed(item);
  const draft = useDraft({ inherit: access.inherit, grants: access.grants }, (_, body) =>
    api.PUT('/items/{id}/permissions', { ...at(item.id), body }),
  );
  const { inherit, grants } = draft.values;

  /** Whoever ends the inheritance is offered their own access, lest they lock themselves out by accident. */
  function setInherit(inherit: boolean): void {
    const others = grants.filter((grant) => grant.user !== user.name);
    draft.change(
      inherit || isAdmin(user)
        ? { inherit }
        : { inherit, grants: [...others, { user: user.name, allow: item.rights }] },
    );
  }

  return (
    <DraftForm label={t.document.tabs.access} draft={draft}>
      {editable && !isRoot(item) && (
        <Switch
          label={t.access.inherit}
          description={t.access.inheritHint}
          checked={inherit}
          onChange={() => setInherit(!inherit)}
        />
      )}
      {inherit &&
        access.inherited.map(({ id, path, grants }) => (
          <div key={id}>
            <Title order={3} className="wrap-anywhere">
              {t.access.inheritedFrom}{' '}
              <Anchor component={Link} href={`${itemAddress(id)}?tab=access`} inherit underline="always">
                {placeName(item, path)}
              </Anchor>
            </Title>
            <FixedGrants grants={grants} />
          </div>
        ))}
      {(editable || grants.length > 0) && (
        <div>
          <Title order={3}>{t.access.own}</Title>
          {editable ? (
            <GrantEditor grants={grants} onChange={(grants) => draft.change({ grants })} />
          ) : (
            <FixedGrants grants={grants} />
          )}
        </div>
      )}
      <Text size="xs" c="dimmed">
        {t.access.administrators} {!editable && t.access.readOnly}
      </Text>
    </DraftForm>
  );
}

export function AccessTab({ item }: { item: Item }): ReactNode {
  const query = useQuery({
    queryKey: ['access', item.id],
    queryFn: () => bodyOf(api.GET('/items/{id}/permissions', at(item.id))),
  });
  return <Loaded query={query}>{(access) => <AccessForm item={item} access={access} />}</Loaded>;
}
