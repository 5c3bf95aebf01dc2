import type { ReactNode } from 'react';
import type { List } from '../api/queries.js';
import { Loaded, ShowMore } from '../shared/states.js';
import classes from './document.module.css';

interface Props<T> {
  list: List<T>;
  empty?: ReactNode;
  /** Gives one `<li>`. */
  children: (entry: T) => ReactNode;
}

/** A tab's paged list. */
export function Entries<T>({ list, empty, children }: Props<T>): ReactNode {
  return (
    <Loaded query={list} empty={empty}>
      {(entries) => (
        <>
          <ul className={classes.entries}>{entries.map(children)}</ul>
          <ShowMore list={list} />
        </>
      )}
    </Loaded>
  );
}
