/** Why one value is refused. The message continues a sentence that begins with the field's name. */
export class Refusal extends Error {}

const QUOTED_LENGTH = 60;

export const quote = (text: string): string =>
  JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
