// Each night, files what has been marked "done" under /Archive.

/** @type {import('chancery/plugin').CronPlugin} */
export default {
  kind: 'cron',
  name: 'example-cron',
  description: 'Moves the documents with the keyword "done" from /Inbox to /Archive.',
  schedule: '0 0 1 * * *',

  async run({ repository }) {
    if (!(await repository.find('/Inbox'))) return 'There is no /Inbox.';
    const { items } = await repository.search('keyword:done', { within: '/Inbox', limit: 1000 });
    const archive = await repository.createFolder('/Archive');
    for (const item of items) await repository.move(item.id, archive.id);
    return `Moved: ${items.length}.`;
  },
};
