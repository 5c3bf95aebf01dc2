/** @type {import('chancery/plugin').AiPromptPlugin} */
export default {
  kind: 'ai-prompt',
  name: 'example-ai-prompt',
  label: 'Find the passage',
  description: 'Quotes the sentence that shares most words with your question. It uses no language model.',
  takesQuestion: true,
  onItem: async ({ item, question, repository }) => answer(await repository.text(item.id), question),
  onText: ({ text, question }) => answer(text, question),
};

/**
 * A plugin of your own would call its model here.
 * @param {string} text
 */
function answer(text, question = '') {
  const wordsOf = (/** @type {string} */ sentence) => sentence.toLowerCase().match(/[\p{L}\p{N}]{4,}/gu) ?? [];
  const wanted = new Set(wordsOf(question));
  const scored = text
    .split(/(?<=[.!?])\s+|\n{2,}/)
    .map((sentence) => ({ sentence, score: new Set(wordsOf(sentence).filter((word) => wanted.has(word))).size }));
  const best = scored.reduce((one, other) => (other.score > one.score ? other : one));
  return best.score > 0 ? best.sentence.trim() : 'No sentence has the words of your question.';
}
