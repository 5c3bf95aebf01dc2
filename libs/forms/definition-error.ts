import { Problem } from '#libs/platform';

export const definitionError = (line: number, cause: string): Problem =>
  new Problem('invalid-definition', `Line ${line}: ${cause}.`);
