/** @type {import('chancery/plugin').ReportPlugin} */
export default {
  kind: 'report',
  name: 'example-report',
  label: 'Largest documents',
  description: 'The documents that take the most room, with the number of their versions.',
  form: {
    fields: [
      { name: 'folder', label: 'Folder', value: '/', validators: [{ type: 'req' }] },
      { element: 'select', name: 'author', label: 'Author', className: 'example-select-options' },
      {
        name: 'count',
        label: 'How many',
        value: 20,
        validators: [{ type: 'req' }, { type: 'num' }, { type: 'min', parameter: 1 }, { type: 'max', parameter: 200 }],
      },
    ],
  },
  columns: [
    { name: 'author', label: 'Author' },
    { name: 'bytes', label: 'Bytes' },
    { name: 'versions', label: 'Versions' },
  ],
  async run({ values: { folder, author, count }, repository }) {
    const query = author ? `type:document author:"${author}"` : 'type:document';
    const { items } = await repository.search(query, {
      within: String(folder),
      sort: 'size',
      order: 'desc',
      limit: Number(count),
    });
    const rows = [];
    for (const item of items) {
      const versions = await repository.versions(item.id);
      rows.push({ item, cells: { author: item.createdBy, bytes: item.size, versions: versions.length } });
    }
    return rows;
  },
};
