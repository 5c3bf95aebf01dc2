import { Table, VisuallyHidden } from '@mantine/core';
import type { Key, ReactNode } from 'react';
import type { List } from '../../api/queries.js';
import { Loaded, ShowMore } from '../../shared/states.js';
import { table as texts } from '../../texts/admin.js';
import classes from './data-table.module.css';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** For text of any length, which may break anywhere. Other cells stay on one line. */
  wraps?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  keyOf: (row: Row, position: number) => Key;
  actions?: (row: Row) => ReactNode;
}

/** Where there is too little room for columns, each row becomes a block of labelled lines. */
export function DataTable<Row>({ label, columns, rows, keyOf, actions }: TableProps<Row> & { rows: Row[] }): ReactNode {
  return (
    <div className={classes.room}>
      <Table aria-label={label} className={classes.table} verticalSpacing="xs" borderColor="var(--line)">
        <Table.Thead>
          <Table.Tr>
            {columns.map(({ title }) => (
              <Table.Th key={title}>{title}</Table.Th>
            ))}
            {actions && (
              <Table.Th>
                <VisuallyHidden>{texts.actions}</VisuallyHidden>
              </Table.Th>
            )}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row, position) => (
            <Table.Tr key={keyOf(row, position)}>
              {columns.map(({ title, cell, wraps }) => (
                <Table.Td key={title} data-title={title} mod={{ wraps }}>
                  <div>{cell(row)}</div>
                </Table.Td>
              ))}
              {actions && <Table.Td className={classes.actions}>{actions(row)}</Table.Td>}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}

/** A list of the API as a table, with its loading, empty and error states and its further pages. */
export function ListTable<Row>({
  list,
  empty,
  ...table
}: TableProps<Row> & { list: List<Row>; empty?: ReactNode }): ReactNode {
  return (
    <Loaded query={list} empty={empty}>
      {(rows) => (
        <div>
          <DataTable rows={rows} {...table} />
          <ShowMore list={list} />
        </div>
      )}
    </Loaded>
  );
}
