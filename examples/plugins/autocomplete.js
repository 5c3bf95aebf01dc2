/** @type {import('chancery/plugin').AutocompletePlugin} */
export default {
  kind: 'autocomplete',
  name: 'example-autocomplete',
  description: "Finds a contract's number and its first and last date in the document's text.",
  async complete({ item, repository }) {
    const text = item?.type === 'document' ? await repository.text(item.id) : '';
    const dates = [...new Set(text.match(/\b\d{4}-\d\d-\d\d\b/g))].sort();
    return {
      'okp:contract.number': /\bC-\d+/.exec(text)?.[0],
      'okp:contract.starts': dates.shift(),
      'okp:contract.ends': dates.pop(),
    };
  },
};
