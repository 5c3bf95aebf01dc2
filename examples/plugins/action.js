// Refuses programs before they are stored, and notes on every other document who brought it.

/** @type {import('chancery/plugin').ActionPlugin} */
export default {
  kind: 'action',
  name: 'example-action',
  label: 'Greet a new document',
  events: ['doc_create'],
  parameters: [{ name: 'greeting', label: 'Greeting', type: 'text', required: true }],

  pre({ variables }) {
    if (variables.name?.toLowerCase().endsWith('.exe')) throw new Error('Programs are not kept here.');
    variables.keywords?.push('new');
  },

  async post({ variables, params, repository }) {
    if (variables.item) await repository.addNote(variables.item.id, `${params.greeting}, ${variables.user}`);
  },
};
