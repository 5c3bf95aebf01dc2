import { pino } from 'pino';
import { errorCode, errorMessage } from './errors.js';

/** Only these parts of an error are logged: drivers attach query parameters and connection strings to theirs. */
function describe(error: unknown): object {
  return {
    message: errorMessage(error),
    code: errorCode(error),
    stack: error instanceof Error ? error.stack : undefined,
    cause: error instanceof Error && error.cause ? errorMessage(error.cause) : undefined,
  };
}

/** The process's JSON log, on standard output. */
export const log = pino({
  base: undefined,
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
  serializers: { err: describe },
});
