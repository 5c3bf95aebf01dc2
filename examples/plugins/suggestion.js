/** @type {import('chancery/plugin').SuggestionPlugin} */
export default {
  kind: 'suggestion',
  name: 'example-suggestion',
  description: 'Suggests the keywords of the item and of its folder.',
  async suggest({ text, item, repository }) {
    const folder = item?.parentId ? await repository.find(item.parentId) : null;
    const keywords = new Set([...(item?.keywords ?? []), ...(folder?.keywords ?? [])]);
    return [...keywords].filter((keyword) => keyword.toLowerCase().startsWith(text.toLowerCase()));
  },
};
