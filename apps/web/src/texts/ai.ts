export const ai = {
  open: 'Ask AI',
  title: (name: string) => `Ask AI about “${name}”`,
  prompt: 'Prompt',
  subject: 'Run it on',
  subjects: { item: 'This document', text: 'A text' },
  text: 'Text',
  question: 'Question',
  questionHint: 'Optional.',
  run: 'Ask',
  answer: 'Answer',
  caution: 'A machine wrote this. It may be wrong.',
  keepAsNote: 'Keep as a note',
  kept: 'Kept as a note',
  note: (prompt: string, question: string, answer: string) =>
    `${[prompt, question].filter(Boolean).join(': ')}\n\n${answer}`,
};
