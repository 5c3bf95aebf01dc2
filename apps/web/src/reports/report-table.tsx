import { Anchor, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schemas } from '../api/client.js';
import { itemAddress } from '../shared/address.js';
import { Empty } from '../shared/states.js';
import { formatCell } from '../shared/views.js';
import { t } from '../texts/index.js';

export function ReportTable({ label, table }: { label: string; table: Schemas['ReportPage'] }): ReactNode {
  const { columns, items: rows, total = rows.length } = table;
  if (total === 0) return <Empty {...t.reports.empty} />;
  const hasItems = rows.some(({ item }) => item);
  const sides = columns.map(({ name }) =>
    rows.some(({ cells }) => typeof cells[name] === 'number') ? 'end' : 'start',
  );
  return (
    <>
      <Text size="sm" c="dimmed" role="status">
        {t.reports.rows(total)}
      </Text>
      <div role="region" aria-label={t.reports.rows(total)} tabIndex={0} style={{ overflowX: 'auto' }}>
        <Table aria-label={label} verticalSpacing="xs" borderColor="var(--line)" tabularNums>
          <Table.Thead>
            <Table.Tr>
              {hasItems && <Table.Th>{t.reports.item}</Table.Th>}
              {columns.map(({ name, label }, place) => (
                <Table.Th key={name} ta={sides[place]}>
                  {label}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map(({ item, cells }, index) => (
              <Table.Tr key={index}>
                {hasItems && (
                  <Table.Td>
                    {item && (
                      <Anchor component={Link} href={itemAddress(item.id)} size="sm" title={item.path} dir="auto">
                        {item.name}
                      </Anchor>
                    )}
                  </Table.Td>
                )}
                {columns.map(({ name }, place) => (
                  <Table.Td key={name} ta={sides[place]}>
                    {formatCell(cells[name])}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </div>
    </>
  );
}
