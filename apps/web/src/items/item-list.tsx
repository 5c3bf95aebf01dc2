import { Menu } from '@mantine/core';
import { useCallbackRef } from '@mantine/hooks';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode, type SyntheticEvent } from 'react';
import type { Item } from '../api/client.js';
import { refresh, type List } from '../api/queries.js';
import { notifyFailure } from '../shared/notify.js';
import { Failure, Loaded } from '../shared/states.js';
import { ActionItems } from './action-menu.js';
import { ACTIONS, DELETE, perform, type Action } from './actions.js';
import { ItemEntry } from './item-entry.js';
import classes from './item-list.module.css';
import { ListHeader, type CustomColumns, type Sorting } from './list-header.js';
import { useSelection } from './selection.js';
import { useVirtualRows } from './virtual-rows.js';

/** The next page is read when the window comes this close to the last entry that is there. */
const LOOK_AHEAD = 50;

interface Props {
  label: string;
  list: List<Item>;
  asTiles?: boolean;
  withPlace?: boolean;
  sorting?: Sorting;
  custom?: CustomColumns;
  actions?: Action[];
}

const indexAt = ({ target }: SyntheticEvent): number =>
  Number((target as Element).closest<HTMLElement>('[data-index]')?.dataset.index);

function Entries({
  label,
  list,
  asTiles = false,
  withPlace = false,
  sorting,
  custom,
  actions = ACTIONS,
}: Props): ReactNode {
  const items = list.data!;
  const total = list.hasMore ? Math.max(list.total ?? 0, items.length) : items.length;
  const container = useRef<HTMLDivElement>(null);
  const { rows, columns } = useVirtualRows(container, list.error ? items.length : total, asTiles);
  const selection = useSelection(items);
  const [menu, setMenu] = useState<{ index: number; items: Item[]; left: number; top: number }>();
  const [cursor, setCursor] = useState(0);
  const awaitsFocus = useRef(false);

  const shown = rows.getVirtualItems();
  const [first, end] = [(shown[0]?.index ?? 0) * columns, ((shown.at(-1)?.index ?? 0) + 1) * columns];
  const active = cursor >= first && cursor < Math.min(end, total) ? cursor : first;
  const linkAt = (index: number): HTMLElement | null | undefined =>
    container.current?.querySelector(`[data-index="${index}"] a`);
  useEffect(() => {
    if (end + LOOK_AHEAD > items.length && list.hasMore && !list.isFetching && !list.error) list.loadMore();
    // After a jump, the entry is there only once it has been read and drawn.
    const link = awaitsFocus.current && linkAt(cursor);
    if (!link) return;
    awaitsFocus.current = false;
    link.focus({ preventScroll: true });
  });

  function focus(wanted: number): void {
    const index = Math.max(0, Math.min(total - 1, wanted));
    linkAt(index)?.focus({ preventScroll: true });
    awaitsFocus.current = !linkAt(index);
    setCursor(index);
    rows.scrollToIndex(Math.floor(index / columns));
  }

  const selectAll = (): void => void list.loadAll().then(selection.set, notifyFailure);
  const targetsAt = (index: number): Item[] => (selection.has(items[index]) ? selection.items : [items[index]]);

  /** Afterwards the focus is on the item that has taken the place of the first. */
  async function deleteAt(index: number): Promise<void> {
    const targets = targetsAt(index);
    await perform(DELETE, targets);
    await refresh();
    // Until the next frame, the deleted entries may still be drawn.
    await new Promise(requestAnimationFrame);
    focus(Math.min(items.indexOf(targets[0]), total - targets.length - 1));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [index, { key }] = [indexAt(event), event];
    if (event.altKey) return;
    const sideways: Record<string, number> = asTiles ? { ArrowLeft: -1, ArrowRight: 1 } : {};
    const step = { ArrowDown: columns, ArrowUp: -columns, Home: -total, End: total, ...sideways }[key];
    if (step) focus(index + step);
    else if (key === ' ' && event.target instanceof HTMLAnchorElement) selection.toggle(index, event.shiftKey);
    else if (key === 'a' && (event.ctrlKey || event.metaKey)) selectAll();
    else if (key === 'Escape') selection.set([]);
    else if (key === 'Delete' && targetsAt(index).every(DELETE.fits)) void deleteAt(index);
    else return;
    event.preventDefault();
  }

  // Stable, so that scrolling draws only the entries that come into sight.
  const onToggle = useCallbackRef(selection.toggle);
  const onMenu = useCallbackRef((index: number, left: number, top: number) =>
    setMenu({ index, items: targetsAt(index), left, top }),
  );

  const entry = (index: number): ReactNode =>
    items[index] ? (
      <ItemEntry
        key={items[index].id}
        item={items[index]}
        {...{ index, total, withPlace, onToggle, onMenu }}
        asTile={asTiles}
        cells={custom?.cellsAt(index)}
        chosen={selection.has(items[index])}
        active={index === active}
      />
    ) : (
      index < total && <div key={index} className={classes.awaited} />
    );

  return (
    <div
      className={classes.list}
      data-custom={custom ? true : undefined}
      style={{ '--cells': custom?.headers.length } as object}
    >
      <ListHeader {...{ selection, total, actions, sorting, asTiles, withPlace, custom }} onSelectAll={selectAll} />
      <div
        ref={container}
        role="list"
        aria-label={label}
        aria-busy={end > items.length && list.hasMore}
        style={{ position: 'relative', height: rows.getTotalSize() }}
        onKeyDown={onKeyDown}
        onFocus={(event) => setCursor(indexAt(event))}
      >
        {shown.map(({ index: row, start, size }) => (
          <div
            key={row}
            className={classes.line}
            style={{ top: start - rows.options.scrollMargin, height: size, '--columns': columns } as object}
          >
            {Array.from({ length: columns }, (_, column) => entry(row * columns + column))}
          </div>
        ))}
      </div>
      {list.error && list.hasMore && <Failure error={list.error} retry={list.loadMore} />}
      {menu && (
        <Menu opened width={220} returnFocus={false} onClose={() => [setMenu(undefined), focus(menu.index)]}>
          <Menu.Target>
            <button
              className={classes.anchor}
              style={{ left: menu.left, top: menu.top }}
              aria-label={label}
              tabIndex={-1}
            />
          </Menu.Target>
          <Menu.Dropdown>
            <ActionItems items={menu.items} actions={actions} />
          </Menu.Dropdown>
        </Menu>
      )}
    </div>
  );
}

/** Items as rows or thumbnails, however many: to open, to choose and to act on, by mouse or keyboard. */
export function ItemList({ empty, ...props }: Props & { empty: ReactNode }): ReactNode {
  return (
    <Loaded query={props.list} empty={empty}>
      {() => <Entries {...props} />}
    </Loaded>
  );
}
