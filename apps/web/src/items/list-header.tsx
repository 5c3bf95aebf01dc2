import { Button, CloseButton, Text, UnstyledButton } from '@mantine/core';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../texts/index.js';
import { actionsFor, perform, type Action } from './actions.js';
import classes from './item-list.module.css';
import type { Listing } from './queries.js';
import type { Selection } from './selection.js';

export type Order = Required<Pick<Listing, 'sort' | 'order'>>;

export interface Sorting {
  sort: string;
  order: Order['order'];
  onChange: (order: Pick<Sorting, 'sort' | 'order'>) => void;
}

/** Columns that take the place of all the usual ones but the name. */
export interface CustomColumns {
  headers: { name: string; label: string; sortable?: boolean }[];
  cellsAt: (index: number) => string[];
}

const LABELS: Record<string, string> = t.items.columns;

function Column({ field, sorting, ...own }: { field: string; label?: string; sorting?: Sorting }): ReactNode {
  const label = own.label ?? LABELS[field];
  if (!sorting) return label;
  const current = sorting.sort === field;
  const ascending = current ? sorting.order === 'desc' : !['modifiedAt', 'createdAt', 'size'].includes(field);
  return (
    <UnstyledButton
      className={classes.sort}
      aria-label={t.items.sortBy(label, current ? sorting.order : undefined)}
      onClick={() => sorting.onChange({ sort: field, order: ascending ? 'asc' : 'desc' })}
    >
      {label}
      {current && (sorting.order === 'asc' ? <ArrowUp size={14} /> : <ArrowDown size={14} />)}
    </UnstyledButton>
  );
}

interface Props {
  selection: Selection;
  total: number;
  actions: Action[];
  sorting?: Sorting;
  asTiles: boolean;
  withPlace: boolean;
  custom?: CustomColumns;
  onSelectAll: () => void;
}

/** The names of the columns or, once something is chosen, what can be done with it. */
export function ListHeader({
  selection,
  total,
  actions,
  sorting,
  asTiles,
  withPlace,
  custom,
  onSelectAll,
}: Props): ReactNode {
  const chosen = selection.items.length;
  return (
    <div className={classes.header} data-chosen={chosen > 0 || undefined}>
      <label className={classes.check}>
        <input
          type="checkbox"
          aria-label={t.items.selectAll}
          checked={chosen >= total}
          ref={(box) => void (box && (box.indeterminate = chosen > 0 && chosen < total))}
          onChange={() => (chosen >= total ? selection.set([]) : onSelectAll())}
        />
      </label>
      {chosen > 0 ? (
        <>
          <Text size="sm" fw={600} flex="none" role="status">
            {t.items.selected(chosen)}
          </Text>
          <div role="group" aria-label={t.items.withSelection} className={classes.actions}>
            {actionsFor(selection.items, actions)
              .filter(({ onlyOne }) => !onlyOne)
              .map((action) => (
                <Button
                  key={action.label}
                  variant="subtle"
                  size="compact-sm"
                  h={32}
                  aria-label={action.label}
                  title={action.label}
                  onClick={() => void perform(action, selection.items)}
                >
                  <action.icon size={16} />
                  <span className={classes.actionLabel}>{action.label}</span>
                </Button>
              ))}
          </div>
          <CloseButton aria-label={t.items.selectNone} onClick={() => selection.set([])} />
        </>
      ) : (
        <>
          <span className={classes.name}>
            <Column field="name" sorting={sorting} />
          </span>
          {custom ? (
            custom.headers.map(({ name, label, sortable }) => (
              <span key={name} className={classes.cell} title={label}>
                <Column field={name} label={label} sorting={sortable ? sorting : undefined} />
              </span>
            ))
          ) : (
            <>
              {!asTiles && <span className={classes.wide}>{t.items.columns[withPlace ? 'place' : 'modifiedBy']}</span>}
              <span className={classes.date}>
                <Column field="modifiedAt" sorting={sorting} />
              </span>
              <span className={classes.size}>
                <Column field="size" sorting={sorting} />
              </span>
            </>
          )}
          <span className={classes.spacer} />
        </>
      )}
    </div>
  );
}
