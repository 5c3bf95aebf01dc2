/** Whether a word holds a letter of a script that is written from right to left. Arabic digits are not. */
export const runsRightToLeft = (word: string): boolean => /[\p{Script=Hebrew}\p{Script=Arabic}](?<=\p{L})/u.test(word);
