/** @type {import('chancery/plugin').SelectOptionsPlugin} */
export default {
  kind: 'select-options',
  name: 'example-select-options',
  description: 'The active users. With the attribute role="…" on the select, only those who have that role.',
  async options({ field, repository }) {
    return (await repository.users(field.attributes.role)).map(({ name }) => name);
  },
};
