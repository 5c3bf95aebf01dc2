import { EllipsisVertical, Lock } from 'lucide-react';
import { memo, type MouseEvent, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { Item } from '../api/client.js';
import { itemAddress } from '../shared/address.js';
import { formatDay, formatSize, formatTime } from '../shared/format.js';
import { t } from '../texts/index.js';
import { ItemIcon } from './item-icon.js';
import classes from './item-list.module.css';
import { Thumbnail } from './thumbnail.js';
import { placeOf } from './traits.js';

const KEYWORDS_SHOWN = 3;

interface Props {
  item: Item;
  index: number;
  total: number;
  asTile: boolean;
  /** Shows where the item is, instead of who changed it. */
  withPlace: boolean;
  /** In place of the usual columns. */
  cells?: string[];
  chosen: boolean;
  /** Only one entry of a list is in the order of the Tab key. */
  active: boolean;
  onToggle: (index: number, range: boolean) => void;
  onMenu: (index: number, x: number, y: number) => void;
}

/** Plain elements, since a fast scroll makes hundreds of these in a second. */
function Entry({ item, index, total, asTile, withPlace, cells, chosen, active, onToggle, onMenu }: Props): ReactNode {
  const tabIndex = active ? 0 : -1;
  const time = item.trashed?.at ?? item.modifiedAt;
  function openMenu({ currentTarget }: MouseEvent): void {
    const { right, bottom } = currentTarget.getBoundingClientRect();
    onMenu(index, right, bottom);
  }
  return (
    <div
      role="listitem"
      aria-posinset={index + 1}
      aria-setsize={total}
      className={asTile ? classes.tile : classes.row}
      data-index={index}
      data-chosen={chosen || undefined}
      onContextMenu={(event) => [event.preventDefault(), onMenu(index, event.clientX, event.clientY)]}
    >
      {asTile && <Thumbnail item={item} />}
      <label className={classes.check}>
        <input
          type="checkbox"
          checked={chosen}
          tabIndex={tabIndex}
          aria-label={t.items.select(item.name)}
          onChange={({ nativeEvent }) => onToggle(index, (nativeEvent as PointerEvent).shiftKey)}
        />
      </label>
      <div className={classes.name}>
        {!asTile && <ItemIcon item={item} />}
        <Link href={itemAddress(item.id)} tabIndex={tabIndex} title={item.name} dir="auto" draggable={false}>
          {item.name}
        </Link>
        {item.lock && <Lock size={14} role="img" aria-label={t.items.lockedBy(item.lock)} />}
        {!asTile &&
          item.keywords.slice(0, KEYWORDS_SHOWN).map((keyword) => (
            <span key={keyword} className={classes.keyword}>
              {keyword}
            </span>
          ))}
      </div>
      {cells?.map((cell, place) => (
        <span key={place} className={classes.cell}>
          {cell}
        </span>
      ))}
      {!asTile && !cells && (
        <>
          <span className={classes.wide}>{withPlace ? placeOf(item) : item.modifiedBy}</span>
          <time className={classes.date} dateTime={time} title={formatTime(time)}>
            {formatDay(time)}
          </time>
          <span className={classes.size}>{item.size !== null && formatSize(item.size)}</span>
        </>
      )}
      <button
        type="button"
        className={classes.more}
        tabIndex={tabIndex}
        aria-haspopup="menu"
        aria-label={t.actions.menuOf(item.name)}
        onClick={openMenu}
      >
        <EllipsisVertical size={16} />
      </button>
    </div>
  );
}

export const ItemEntry = memo(Entry);
