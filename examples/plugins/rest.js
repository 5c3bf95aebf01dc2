// POST /api/v1/plugins/example-rest/call?folder=/Contracts lists a folder, and with &as=file sends the list as a download.

/** @type {import('chancery/plugin').RestPlugin} */
export default {
  kind: 'rest',
  name: 'example-rest',

  async handle({ params, user, repository }) {
    const { items, total } = await repository.children(params.folder ?? '/');
    const names = items.map(({ name }) => name);
    if (params.as !== 'file') return { askedBy: user.name, total, names };
    return { download: { name: 'names.txt', mimeType: 'text/plain; charset=utf-8', content: names.join('\n') } };
  },
};
