import { Anchor, Button, Group, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { FileClock, LockOpen, Star } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { withQuery, type Item } from '../api/client.js';
import type { List } from '../api/queries.js';
import { ItemLinks } from '../items/item-links.js';
import { useBookmarks, useFound } from '../items/queries.js';
import { Thumbnail } from '../items/thumbnail.js';
import { term } from '../search/criteria.js';
import { useUser } from '../session/user.js';
import { itemAddress } from '../shared/address.js';
import { formatDay } from '../shared/format.js';
import { Page } from '../shared/page.js';
import { Empty, Loaded } from '../shared/states.js';
import { t } from '../texts/index.js';
import classes from './home.module.css';

const NEWEST_FIRST = { sort: 'modifiedAt', order: 'desc' } as const;
const RECENT = { q: 'type:document OR type:mail', ...NEWEST_FIRST };
const SHOWN = 10;

interface SectionProps {
  title: string;
  /** The address of the whole list. */
  all: string;
  list: List<Item>;
  empty: ReactNode;
  show?: (items: Item[]) => ReactNode;
}

function Section({ title, all, list, empty, show = (items) => <ItemLinks items={items} /> }: SectionProps): ReactNode {
  return (
    <Stack component="section" gap="xs" aria-label={title}>
      <Group justify="space-between">
        <Title order={2}>{title}</Title>
        {Boolean(list.total) && (
          <Anchor component={Link} href={all} size="sm">
            {t.home.showAll}
          </Anchor>
        )}
      </Group>
      <Loaded query={list} empty={empty}>
        {(items) => show(items.slice(0, SHOWN))}
      </Loaded>
    </Stack>
  );
}

const cards = (items: Item[]): ReactNode => (
  <div className={classes.cards}>
    {items.map((item) => (
      <Link key={item.id} href={itemAddress(item.id)} className={classes.card} title={item.name}>
        <Thumbnail item={item} />
        <Text size="sm" fw={500} px="xs" pt={8} truncate>
          {item.name}
        </Text>
        <Text size="xs" c="dimmed" px="xs" pb={8} truncate>
          {formatDay(item.modifiedAt)} · {item.modifiedBy}
        </Text>
      </Link>
    ))}
  </div>
);

export default function HomePage(): ReactNode {
  const checkedOut = { q: term('lockedBy', useUser().name), ...NEWEST_FIRST };
  return (
    <Page title={t.navigation.home}>
      <Section
        title={t.home.recent}
        all={withQuery('/search', RECENT)}
        list={useFound({ ...RECENT, limit: SHOWN })}
        show={cards}
        empty={
          <Empty icon={FileClock} {...t.home.noRecent}>
            <Button component={Link} href={itemAddress('root')}>
              {t.home.openShared}
            </Button>
          </Empty>
        }
      />
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="xl" mt="sm">
        <Section
          title={t.home.checkedOut}
          all={withQuery('/search', checkedOut)}
          list={useFound({ ...checkedOut, limit: SHOWN })}
          empty={<Empty icon={LockOpen} {...t.home.noneCheckedOut} />}
        />
        <Section
          title={t.navigation.bookmarks}
          all="/bookmarks"
          list={useBookmarks()}
          empty={<Empty icon={Star} {...t.browse.empty.bookmarks} />}
        />
      </SimpleGrid>
    </Page>
  );
}
