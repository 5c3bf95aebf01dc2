/** @type {import('chancery/plugin').SearchPlugin} */
export default {
  kind: 'search',
  name: 'example-search',
  label: 'Contracts',
  description: 'Searches only the items that have the group Contract.',
  fields: ['name', 'modified', 'properties'],
  actions: ['save', 'csv'],
  async search({ query, within, sort, order, cursor, limit, repository }) {
    const offset = Number(cursor ?? 0);
    const contracts = query.trim() ? `group:"okg:contract" (${query})` : 'group:"okg:contract"';
    const { items, next } = await repository.search(contracts, { within, sort, order, offset, limit });
    const rows = items.map((item) => {
      const { 'okp:contract.number': number, 'okp:contract.ends': ends } = item.properties['okg:contract'] ?? {};
      return { item, snippet: `${number}, ${ends ? `until ${ends}` : 'with no end'}` };
    });
    return { rows, next: next && String(offset + limit) };
  },
};
