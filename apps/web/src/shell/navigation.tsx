import { Stack, Text } from '@mantine/core';
import { TextSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation, useRoute } from 'wouter';
import { FolderTree, TreeLink } from '../items/folder-tree.js';
import { useAncestors, useItem } from '../items/queries.js';
import { TREES } from '../items/spaces.js';
import { isContainer, isRoot, rootOf } from '../items/traits.js';
import { criteriaOf, searchAddress } from '../search/criteria.js';
import { useSavedSearches } from '../search/saved-searches.js';
import { isAdmin, useUser } from '../session/user.js';
import { useAddress } from '../shared/address.js';
import { useViews } from '../shared/views.js';
import { t } from '../texts/index.js';
import { LOWER_LINKS, UPPER_LINKS, type NavigationLink } from './pages.js';

function Links({ links }: { links: NavigationLink[] }): ReactNode {
  const user = useUser();
  const [path] = useLocation();
  const views = useViews().data;
  return (
    <div>
      {links
        .filter(({ adminOnly }) => !adminOnly || isAdmin(user))
        .filter(({ needs }) => !needs || views?.[needs].length)
        .map(({ to, label, icon, badge: Badge }) => (
          <TreeLink key={to} {...{ to, label, icon }} current={path === to || path.startsWith(`${to}/`)}>
            {Badge && <Badge />}
          </TreeLink>
        ))}
    </div>
  );
}

function Folders(): ReactNode {
  const id = useRoute<{ id: string }>('/items/:id')[1]?.id;
  const [{ data: item }, { data: ancestors = [] }] = [useItem(id), useAncestors(id)];
  const trail = (item ? [...ancestors, item] : [])
    .filter(isContainer)
    .map((each) => (isRoot(each) ? rootOf(each.space) : each.id));
  return (
    <div>
      {TREES.map(({ space, icon }) => (
        <FolderTree key={space} id={rootOf(space)} name={t.items.spaces[space]} icon={icon} trail={trail} />
      ))}
    </div>
  );
}

function SavedSearches(): ReactNode {
  const { data = [] } = useSavedSearches();
  const [[path], [address]] = [useLocation(), useAddress()];
  const shown = path === '/search' && searchAddress(criteriaOf(address));
  if (data.length === 0) return null;
  return (
    <div>
      <Text size="xs" c="dimmed" fw={600} pl={26} mb={4}>
        {t.navigation.savedSearches}
      </Text>
      {data.map(({ id, name, search }) => (
        <TreeLink
          key={id}
          to={searchAddress(search)}
          label={name}
          icon={TextSearch}
          current={shown === searchAddress(search)}
        />
      ))}
    </div>
  );
}

export function Navigation(): ReactNode {
  return (
    <Stack>
      <Links links={UPPER_LINKS} />
      <Folders />
      <Links links={LOWER_LINKS} />
      <SavedSearches />
    </Stack>
  );
}
