/** @type {import('chancery/plugin').DefaultValuesPlugin} */
export default {
  kind: 'default-values',
  name: 'example-default-values',
  description: 'A contract starts on the day of its upload, and belongs to the user who uploaded it.',
  async defaults({ item, repository }) {
    const uploader = (await repository.users()).find(({ name }) => name === item?.createdBy);
    return { 'okp:contract.starts': item?.createdAt.slice(0, 10), 'okp:contract.owner': uploader?.name };
  },
};
