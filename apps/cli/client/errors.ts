import { CommandError } from '../command-error.js';

/** The server said no. */
export class Refusal extends CommandError {
  constructor(
    readonly status: number,
    detail: string,
  ) {
    super(detail);
  }
}

/** The server gave no answer, or said that it cannot now. A write may or may not have been made. */
export class Unavailable extends CommandError {}

export const hasStatus = (error: unknown, ...statuses: number[]): boolean =>
  error instanceof Refusal && statuses.includes(error.status);
