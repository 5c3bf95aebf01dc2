import { errorCode, errorMessage, Problem } from '#libs/platform';

// SQLSTATE classes for a lost connection, a server that is starting or stopping, and an idle-transaction time-out.
const OUTAGE_STATE = /^(08|57P|53300|25P03|25006)/;
const NETWORK_CODE = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)$/;
// pg and TypeORM give these no code.
const OUTAGE_MESSAGE =
  /Connection terminated|Query read timeout|timeout exceeded when trying to connect|not queryable|already released/;

/** Whether the connection is lost or useless. */
export function isOutage(error: unknown): boolean {
  const code = errorCode(error);
  return code ? OUTAGE_STATE.test(code) || NETWORK_CODE.test(code) : OUTAGE_MESSAGE.test(errorMessage(error));
}

/** The problem that a database error means for the caller, or the error itself. */
export function explain(cause: unknown): unknown {
  if (cause instanceof Problem) return cause;
  if (isOutage(cause)) {
    return new Problem('database-unavailable', 'The database does not answer. Try again shortly.', {
      cause,
      retryAfterSeconds: 2,
    });
  }
  switch (errorCode(cause)) {
    case '53100':
      return new Problem('disk-full', "The database's disk is full.", { cause });
    case '22021':
    case '22P05':
      return new Problem('bad-request', 'Text must not contain a NUL character.', { cause });
    default:
      return cause;
  }
}
