import pLimit from 'p-limit';
import { useEffect, useRef, type ReactNode } from 'react';
import { apiUrl, type Item } from '../api/client.js';
import { ItemIcon } from './item-icon.js';
import classes from './item-list.module.css';
import { isContainer } from './traits.js';

/** A thumbnail may take seconds to make. Unchecked, they would hold all of the browser's six connections. */
const inTurn = pLimit(2);

function Picture({ source }: { source: string }): ReactNode {
  const ref = useRef<HTMLImageElement>(null);
  useEffect(() => {
    const image = ref.current!;
    let wanted = true;
    void inTurn(async () => {
      if (!wanted) return;
      image.src = source;
      image.hidden = await image.decode().then(
        () => false,
        () => true,
      );
    });
    return () => {
      wanted = false;
      image.removeAttribute('src');
    };
  }, [source]);
  return <img ref={ref} alt="" draggable={false} hidden />;
}

/** The top of the first page, or an icon where there is none. */
export function Thumbnail({ item }: { item: Item }): ReactNode {
  // That of a text is drawn from what was extracted, so it is asked for again after that.
  const source = apiUrl(`/items/${item.id}/thumbnail`, { of: item.sha256, state: item.extraction?.state });
  return (
    <div className={classes.thumbnail}>
      <ItemIcon item={item} size={44} />
      {!isContainer(item) && <Picture source={source} />}
    </div>
  );
}
