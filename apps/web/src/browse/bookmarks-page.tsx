import { Star } from 'lucide-react';
import type { ReactNode } from 'react';
import { ACTIONS, BOOKMARK, UNBOOKMARK } from '../items/actions.js';
import { ItemList } from '../items/item-list.js';
import { useBookmarks } from '../items/queries.js';
import { Page } from '../shared/page.js';
import { Empty } from '../shared/states.js';
import { t } from '../texts/index.js';

const actions = ACTIONS.map((action) => (action === BOOKMARK ? UNBOOKMARK : action));

export default function BookmarksPage(): ReactNode {
  const empty = <Empty icon={Star} {...t.browse.empty.bookmarks} />;
  return (
    <Page title={t.navigation.bookmarks}>
      <ItemList label={t.navigation.bookmarks} list={useBookmarks()} actions={actions} empty={empty} withPlace />
    </Page>
  );
}
