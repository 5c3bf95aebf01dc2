/** A reason to refuse or to give up, told to the operator without a stack trace. */
export class BackupError extends Error {}
