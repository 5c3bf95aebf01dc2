/** @typedef {import('chancery/plugin').ListQuestion & import('chancery/plugin').Context} Call */

/** @param {import('chancery/plugin').Item} item */
function rowOf(item) {
  const contract = item.properties['okg:contract'] ?? {};
  return { item, cells: { number: contract['okp:contract.number'], ends: contract['okp:contract.ends'] } };
}

/**
 * @param {import('chancery/plugin').Item[]} items
 * @param {string} filter
 */
const rowsOf = (items, filter) =>
  items
    .map(rowOf)
    .filter(({ item, cells }) => `${item.name} ${cells.number ?? ''}`.toLowerCase().includes(filter.toLowerCase()));

/**
 * Reads one batch, or the whole list if it has to sort or filter that.
 * @param {Call} call
 * @param {(cursor: string | undefined, limit: number) => Promise<{ items: import('chancery/plugin').Item[], next: string | null }>} read
 */
async function list({ filter, sortColumn, order, cursor, limit }, read) {
  if (!sortColumn && !filter) {
    const { items, next } = await read(cursor, limit);
    return { rows: items.map(rowOf), next };
  }
  let page = await read(undefined, 1000);
  const rows = rowsOf(page.items, filter);
  while (page.next) {
    page = await read(page.next, 1000);
    rows.push(...rowsOf(page.items, filter));
  }
  if (sortColumn) {
    const direction = order === 'asc' ? 1 : -1;
    rows.sort((a, b) => direction * String(a.cells.ends ?? '').localeCompare(String(b.cells.ends ?? '')));
  }
  return { rows };
}

/** @type {import('chancery/plugin').PaginatorPlugin} */
export default {
  kind: 'paginator',
  name: 'example-paginator',
  label: 'Contracts',
  description: "Shows each contract's number and end.",
  columns: [
    { name: 'number', label: 'Number' },
    { name: 'ends', label: 'Ends', sortable: true },
  ],
  standardColumns: ['modifiedAt'],
  children(call) {
    const { folder, sort, order, type, repository } = call;
    return list(call, (cursor, limit) => repository.children(folder.id, { sort, order, type, cursor, limit }));
  },
  members(call) {
    const { folder, sort, order, type, repository } = call;
    const query = `category:${folder.id} ${type ? `type:${type}` : ''}`;
    return list(call, async (cursor, limit) => {
      const offset = Number(cursor ?? 0);
      const { items, next } = await repository.search(query, { sort, order, offset, limit });
      return { items, next: next && String(offset + limit) };
    });
  },
};
