const WORDS_A_MINUTE = 200;

/** @type {import('chancery/plugin').ItemPropertiesPlugin} */
export default {
  kind: 'item-properties',
  name: 'example-item-properties',
  label: 'Reading',
  description: 'How long a document or a mail is.',
  types: ['document', 'mail'],
  async describe({ item, repository }) {
    const words = (await repository.text(item.id)).match(/\S+/g)?.length;
    return words ? { Words: words, 'Reading time': `${Math.ceil(words / WORDS_A_MINUTE)} min` } : null;
  },
};
