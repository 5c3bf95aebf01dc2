/** A failure that the user is told about, without a stack trace. */
export class CommandError extends Error {}
