import { Problem } from '#libs/platform';

/** A definition that is not XML has no lines. */
export const definitionError = (line: number | undefined, cause: string): Problem =>
  new Problem('invalid-definition', line === undefined ? `${cause}.` : `Line ${line}: ${cause}.`);
