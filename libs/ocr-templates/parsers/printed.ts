const LOOK_ALIKES: Record<string, string> = { O: '0', o: '0', l: '1', I: '1' };

/** Undoes what typesetting and OCR do to figures: odd dashes and spaces, and letters that stand for digits. */
export function tidied(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[’‘`]/g, "'")
    .replace(/[^\S\n]+/g, ' ')
    .replace(/(?<![\p{L}\d])[\dOolI][\dOolI.,/-]{0,30}(?![\p{L}\d])/gu, (figure) =>
      /\d/.test(figure) ? figure.replace(/[OolI]/g, (letter) => LOOK_ALIKES[letter]) : figure,
    );
}

/** A wrong value is worse than none, so no choice is made between several. */
export function theOnly(values: string[], what: string, text: string): string {
  const distinct = [...new Set(values)];
  if (distinct.length === 1) return distinct[0];
  if (distinct.length === 0) throw new Error(`There is no ${what} in "${text.slice(0, 100)}".`);
  const some = distinct.slice(0, 3).join(' and ');
  throw new Error(`The zone has more than one ${what}: ${some}. Make it smaller, or give it a pattern.`);
}
