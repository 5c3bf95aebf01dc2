import type { FieldValue, PropertyGroup } from '#libs/forms';
import type { Located } from '#libs/repository';

export const SEPARATORS = { comma: ',', semicolon: ';' } as const;

type Cell = FieldValue | number | Date | null | undefined;

const COLUMNS: Record<string, (item: Located) => Cell> = {
  Name: ({ row }) => row.name,
  Path: ({ path }) => path,
  Space: ({ root }) => root.space,
  Type: ({ row }) => row.type,
  'Media type': ({ row }) => row.mimeType,
  Size: ({ row }) => row.size,
  Version: ({ row }) => row.version,
  Title: ({ row }) => row.title,
  Description: ({ row }) => row.description,
  Keywords: ({ row }) => row.keywords,
  'Created (UTC)': ({ row }) => row.createdAt,
  'Created by': ({ row }) => row.createdBy,
  'Modified (UTC)': ({ row }) => row.modifiedAt,
  'Modified by': ({ row }) => row.modifiedBy,
  Id: ({ id }) => id,
};

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function field(cell: Cell): string {
  if (cell === null || cell === undefined) return '';
  if (cell instanceof Date) return cell.toISOString().slice(0, 19).replace('T', ' ');
  if (typeof cell === 'number') return String(cell);
  const text = [cell].flat().join(', ');
  const looksLikeFormula = /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && !/^-\d+(\.\d+)?$/.test(text);
  return `"${looksLikeFormula ? "'" : ''}${text.replaceAll('"', '""')}"`;
}

/** It is how Excel tells that a file is in UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

const lineOf = (cells: Cell[], separator: keyof typeof SEPARATORS): string =>
  `${cells.map(field).join(SEPARATORS[separator])}\r\n`;

export function* csvOfLines(lines: Iterable<Cell[]>, separator: keyof typeof SEPARATORS): Generator<string> {
  yield BYTE_ORDER_MARK;
  for (const cells of lines) yield lineOf(cells, separator);
}

/** Each defined property is a column. */
export async function* csvOf(
  items: AsyncIterable<Located>,
  groups: readonly PropertyGroup[],
  separator: keyof typeof SEPARATORS,
): AsyncGenerator<string> {
  const properties = groups.flatMap((group) =>
    group.fields.filter((candidate) => 'readonly' in candidate).map(({ name }) => ({ group: group.name, name })),
  );
  yield BYTE_ORDER_MARK + lineOf([...Object.keys(COLUMNS), ...properties.map(({ name }) => name)], separator);
  for await (const item of items) {
    const values = properties.map(({ group, name }) => item.row.properties[group]?.[name]);
    yield lineOf([...Object.values(COLUMNS).map((read) => read(item)), ...values], separator);
  }
}
