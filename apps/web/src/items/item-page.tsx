import { lazy, type ReactNode } from 'react';
import { useParams } from 'wouter';
import { FolderPage } from '../browse/folder-page.js';
import { Loaded } from '../shared/states.js';
import { useItem } from './queries.js';
import { isContainer } from './traits.js';

const DocumentPage = lazy(() => import('../document/document-page.js'));

export default function ItemPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  return (
    <Loaded query={useItem(id)} key={id}>
      {(item) => (isContainer(item) ? <FolderPage folder={item} /> : <DocumentPage item={item} />)}
    </Loaded>
  );
}
